import type { Style } from "../../../report/sheet";
import { appended, attribute, find, findAll, withAttributes, withChild } from "./markup";
import { SPREADSHEET, countedList, element, unescapeText } from "./xml";

/** Lower ids are Excel's own formats. */
const FIRST_CUSTOM_FORMAT = 164;

const PLAIN = {
  font: '<font><sz val="11"/><name val="Calibri"/><family val="2"/></font>',
  fill: fillXml(undefined),
  border: "<border><left/><right/><top/><bottom/><diagonal/></border>",
  xf: '<xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0"/>',
};

/** Excel takes the first of each list for the default, and reserves the second fill. */
export const NO_STYLES = element(
  "styleSheet",
  { xmlns: SPREADSHEET },
  countedList("fonts", [PLAIN.font]),
  countedList("fills", [PLAIN.fill, '<fill><patternFill patternType="gray125"/></fill>']),
  countedList("borders", [PLAIN.border]),
  countedList("cellStyleXfs", [withAttributes(PLAIN.xf, { xfId: undefined })]),
  countedList("cellXfs", [PLAIN.xf]),
  countedList("cellStyles", [element("cellStyle", { name: "Normal", xfId: 0, builtinId: 0 })]),
);

const LISTS = ["numFmts", "fonts", "fills", "borders", "cellStyleXfs", "cellXfs"];
const FONT_PARTS = ["b", "i", "strike", "condense", "extend", "outline", "shadow", "u", "vertAlign", "sz", "color"];
const BEFORE_BOTTOM = ["start", "end", "left", "right", "top"];

/** What a cell's format holds of a `Style`. */
export const CELL_TRAITS = [
  ...["numberFormat", "bold", "italic", "fontSize", "color", "fill"],
  ...["align", "verticalAlign", "wrap", "borderBottom"],
] as readonly (keyof Style)[];

/** One of the lists that formats point into. It only grows, so that the file's own cells keep their looks. */
class List {
  readonly items: string[];
  private readonly known: Map<string, number>;
  private readonly ownCount: number;

  constructor(
    xml: string,
    private readonly name: string,
    itemName: string,
  ) {
    this.items = findAll(find(xml, name), itemName);
    this.known = new Map(this.items.map((item, index) => [item, index]));
    this.ownCount = this.items.length;
  }

  indexOf(item: string): number {
    const index = this.known.get(item) ?? this.items.push(item) - 1;
    this.known.set(item, index);
    return index;
  }

  addTo(xml: string): string {
    if (this.items.length === this.ownCount) return xml;
    const list = appended(find(xml, this.name) ?? element(this.name), this.items.slice(this.ownCount).join(""));
    const counted = withAttributes(list, { count: this.items.length });
    return withChild(xml, this.name, counted, LISTS.slice(0, LISTS.indexOf(this.name)));
  }
}

/** A workbook's formats, with those that new and edited cells need. */
export class StyleTable {
  private readonly formats: List;
  private readonly fonts: List;
  private readonly fills: List;
  private readonly borders: List;
  private readonly cellFormats: List;
  private readonly byStyle = new Map<string, number>();
  private lastFormatId: number;

  constructor(private readonly source: string) {
    this.formats = new List(source, "numFmts", "numFmt");
    this.fonts = new List(source, "fonts", "font");
    this.fills = new List(source, "fills", "fill");
    this.borders = new List(source, "borders", "border");
    this.cellFormats = new List(source, "cellXfs", "xf");
    // Conditional formats declare number formats of their own.
    const ids = findAll(source, "numFmt").map((format) => Number(attribute(format, "numFmtId")));
    this.lastFormatId = ids.reduce((last, id) => Math.max(last, id), FIRST_CUSTOM_FORMAT - 1);
  }

  /** The index that a cell with this style stores. */
  indexOf(style: Style): number {
    const key = JSON.stringify(CELL_TRAITS.map((trait) => style[trait]));
    const index = this.byStyle.get(key) ?? this.derive(PLAIN, style, CELL_TRAITS);
    this.byStyle.set(key, index);
    return index;
  }

  /** The index of a format that takes these traits from `style`, and all else from format `index`. */
  restyled(index: number, style: Style, traits: readonly (keyof Style)[]): number {
    const xf = this.cellFormats.items[index] ?? PLAIN.xf;
    const font = this.fonts.items[Number(attribute(xf, "fontId") ?? 0)] ?? PLAIN.font;
    const border = this.borders.items[Number(attribute(xf, "borderId") ?? 0)] ?? PLAIN.border;
    return this.derive({ xf, font, border }, style, traits);
  }

  xml(): string {
    const lists = [this.formats, this.fonts, this.fills, this.borders, this.cellFormats];
    return lists.reduce((xml, list) => list.addTo(xml), this.source);
  }

  private derive(base: Omit<typeof PLAIN, "fill">, style: Style, traits: readonly (keyof Style)[]): number {
    let { xf, font } = base;
    const inFont = (name: string, markup: string): void => {
      font = withChild(font, name, markup, FONT_PARTS.slice(0, FONT_PARTS.indexOf(name)));
      xf = withAttributes(xf, { applyFont: true });
    };
    const inAlignment = (name: string, value: string | boolean | undefined): void => {
      const alignment = withAttributes(find(xf, "alignment") ?? "<alignment/>", { [name]: value });
      if (alignment === "<alignment/>" && !find(xf, "alignment")) return;
      xf = withAttributes(withChild(xf, "alignment", alignment, []), { applyAlignment: true });
    };
    for (const trait of traits) {
      if (trait === "bold") inFont("b", style.bold ? "<b/>" : "");
      if (trait === "italic") inFont("i", style.italic ? "<i/>" : "");
      if (trait === "fontSize") inFont("sz", element("sz", { val: style.fontSize ?? 11 }));
      if (trait === "color") inFont("color", colour("color", style.color));
      if (trait === "align") inAlignment("horizontal", style.align);
      if (trait === "verticalAlign") inAlignment("vertical", style.verticalAlign);
      if (trait === "wrap") inAlignment("wrapText", style.wrap);
    }
    if (traits.includes("numberFormat")) {
      xf = withAttributes(xf, { numFmtId: this.formatId(style.numberFormat), applyNumberFormat: true });
    }
    if (traits.includes("fill")) {
      xf = withAttributes(xf, { fillId: this.fills.indexOf(fillXml(style.fill)), applyFill: true });
    }
    if (traits.includes("borderBottom")) {
      const bottom = element("bottom", { style: style.borderBottom && "thin" }, colour("color", style.borderBottom));
      const border = withChild(base.border, "bottom", bottom, BEFORE_BOTTOM);
      xf = withAttributes(xf, { borderId: this.borders.indexOf(border), applyBorder: true });
    }
    return this.cellFormats.indexOf(withAttributes(xf, { fontId: this.fonts.indexOf(font) }));
  }

  private formatId(formatCode = "General"): number {
    if (formatCode === "General") return 0;
    const known = this.formats.items.find(
      (format) => unescapeText(attribute(format, "formatCode") ?? "") === formatCode,
    );
    if (known) return Number(attribute(known, "numFmtId"));
    this.formats.indexOf(element("numFmt", { numFmtId: ++this.lastFormatId, formatCode }));
    return this.lastFormatId;
  }
}

function colour(name: string, hex: string | undefined): string {
  return hex ? element(name, { rgb: `FF${hex.slice(1).toUpperCase()}` }) : "";
}

function fillXml(hex: string | undefined): string {
  return element("fill", {}, element("patternFill", { patternType: hex ? "solid" : "none" }, colour("fgColor", hex)));
}
