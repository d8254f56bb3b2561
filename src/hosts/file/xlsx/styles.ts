import type { Style } from "../../../report/sheet";
import { SPREADSHEET, countedList, element } from "./xml";

/** Lower ids are Excel's own formats. */
const FIRST_CUSTOM_FORMAT = 164;

export interface StyleTable {
  /** The index that a cell with this style stores. */
  indexOf(style: Style): number;
  xml(): string;
}

export function styleTable(): StyleTable {
  const formats = new Map<string, number>();
  const fonts = new Map<string, number>();
  const fills = new Map<string, number>();
  const borders = new Map<string, number>();
  const cellFormats = new Map<string, number>();

  function indexOf(style: Style): number {
    const { numberFormat = "General", align, verticalAlign, wrap } = style;
    const aligned = Boolean(align || verticalAlign || wrap);
    const attributes = {
      numFmtId: numberFormat === "General" ? 0 : FIRST_CUSTOM_FORMAT + intern(formats, numberFormat),
      fontId: intern(fonts, font(style)),
      fillId: intern(fills, fill(style.fill ? "solid" : "none", style.fill)),
      borderId: intern(borders, border(style.borderBottom)),
      xfId: 0,
      applyNumberFormat: true,
      applyFont: true,
      applyFill: true,
      applyBorder: true,
      applyAlignment: aligned,
    };
    const alignment = element("alignment", { horizontal: align, vertical: verticalAlign, wrapText: wrap });
    return intern(cellFormats, element("xf", attributes, aligned ? alignment : ""));
  }

  function xml(): string {
    const numberFormats = [...formats].map(([formatCode, index]) =>
      element("numFmt", { numFmtId: FIRST_CUSTOM_FORMAT + index, formatCode }),
    );
    return element(
      "styleSheet",
      { xmlns: SPREADSHEET },
      countedList("numFmts", numberFormats),
      countedList("fonts", [...fonts.keys()]),
      countedList("fills", [...fills.keys()]),
      countedList("borders", [...borders.keys()]),
      countedList("cellStyleXfs", [element("xf", { numFmtId: 0, fontId: 0, fillId: 0, borderId: 0 })]),
      countedList("cellXfs", [...cellFormats.keys()]),
      countedList("cellStyles", [element("cellStyle", { name: "Normal", xfId: 0, builtinId: 0 })]),
    );
  }

  // Excel takes the first of each list for the default, and reserves the second fill.
  indexOf({});
  intern(fills, fill("gray125"));
  return { indexOf, xml };
}

function intern(table: Map<string, number>, entry: string): number {
  const index = table.get(entry) ?? table.size;
  table.set(entry, index);
  return index;
}

function colour(name: string, hex: string | undefined): string {
  return hex ? element(name, { rgb: `FF${hex.slice(1).toUpperCase()}` }) : "";
}

function font({ bold, italic, fontSize = 11, color }: Style): string {
  return element(
    "font",
    {},
    bold ? "<b/>" : "",
    italic ? "<i/>" : "",
    element("sz", { val: fontSize }),
    colour("color", color),
    '<name val="Calibri"/><family val="2"/>',
  );
}

function fill(patternType: string, hex?: string): string {
  return element("fill", {}, element("patternFill", { patternType }, colour("fgColor", hex)));
}

function border(hex: string | undefined): string {
  const bottom = element("bottom", { style: hex && "thin" }, colour("color", hex));
  return `<border><left/><right/><top/>${bottom}<diagonal/></border>`;
}
