import {
  BooleanNumber,
  BorderStyleTypes,
  ColorKit,
  HorizontalAlign,
  VerticalAlign,
  WrapStrategy,
  type IColorStyle,
  type IStyleData,
  type Nullable,
} from "@univerjs/presets";
import type { Style } from "../../report/sheet";

const ALIGN = { left: HorizontalAlign.LEFT, center: HorizontalAlign.CENTER, right: HorizontalAlign.RIGHT } as const;
const VERTICAL_ALIGN = { top: VerticalAlign.TOP, center: VerticalAlign.MIDDLE, bottom: VerticalAlign.BOTTOM } as const;

export function toStyleData(style: Style): IStyleData {
  const data: IStyleData = {};
  if (style.numberFormat && style.numberFormat !== "General") data.n = { pattern: style.numberFormat };
  if (style.bold) data.bl = BooleanNumber.TRUE;
  if (style.italic) data.it = BooleanNumber.TRUE;
  if (style.fontSize) data.fs = style.fontSize;
  if (style.color) data.cl = { rgb: style.color };
  if (style.fill) data.bg = { rgb: style.fill };
  if (style.align) data.ht = ALIGN[style.align];
  if (style.verticalAlign) data.vt = VERTICAL_ALIGN[style.verticalAlign];
  if (style.wrap) data.tb = WrapStrategy.WRAP;
  if (style.borderBottom) data.bd = { b: { s: BorderStyleTypes.THIN, cl: { rgb: style.borderBottom } } };
  return data;
}

export function fromStyleData(data: IStyleData): Style {
  return {
    numberFormat: data.n?.pattern,
    bold: data.bl === BooleanNumber.TRUE,
    italic: data.it === BooleanNumber.TRUE,
    fontSize: data.fs,
    color: hex(data.cl),
    fill: hex(data.bg),
    align: keyOf(ALIGN, data.ht),
    verticalAlign: keyOf(VERTICAL_ALIGN, data.vt),
    wrap: data.tb === WrapStrategy.WRAP,
    borderBottom: hex(data.bd?.b?.cl),
  };
}

function hex(color: Nullable<IColorStyle>): string | undefined {
  const kit = color?.rgb ? new ColorKit(color.rgb) : undefined;
  return kit?.isValid ? kit.toHexString().slice(0, 7) : undefined;
}

function keyOf<Key extends string>(table: Record<Key, number>, value: Nullable<number>): Key | undefined {
  return (Object.keys(table) as Key[]).find((key) => table[key] === value);
}
