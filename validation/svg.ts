export interface Series {
  readonly name: string;
  readonly color: string;
  /** Dots are simulated, and carry bars of two standard errors. */
  readonly mark: "line" | "dashes" | "dots";
  readonly points: readonly { readonly x: number; readonly y: number; readonly se?: number }[];
}

export interface Axis {
  readonly title: string;
  /** Ascending. The first and the last are the ends of the axis. */
  readonly ticks: readonly number[];
  readonly log?: boolean;
  readonly format?: (tick: number) => string;
}

export interface Plot {
  readonly title: string;
  readonly x: Axis;
  readonly y: Axis;
  readonly series: readonly Series[];
}

const WIDTH = 780;
const HEIGHT = 380;
const FRAME = { left: 80, right: 550, top: 44, bottom: 326 };
const LEGEND_LEFT = FRAME.right + 24;

type Scale = (value: number) => number;

function scaleOf({ ticks, log }: Axis, from: number, to: number): Scale {
  const stretch = log ? (value: number) => Math.log(Math.max(value, Number.MIN_VALUE)) : (value: number) => value;
  const [least, greatest] = [stretch(ticks[0]), stretch(ticks[ticks.length - 1])];
  return (value) => Number((from + ((stretch(value) - least) / (greatest - least)) * (to - from)).toFixed(1));
}

function text(content: string, attributes: string): string {
  return `<text ${attributes}>${content.replaceAll("&", "&amp;").replaceAll("<", "&lt;")}</text>`;
}

function tickLabel({ format }: Axis, tick: number): string {
  return format ? format(tick) : String(Number(tick.toPrecision(6)));
}

function axes(plot: Plot, x: Scale, y: Scale): string[] {
  const { left, right, top, bottom } = FRAME;
  const grid = [
    ...plot.x.ticks.map((tick) => `M${x(tick)} ${top}V${bottom}`),
    ...plot.y.ticks.map((tick) => `M${left} ${y(tick)}H${right}`),
  ];
  return [
    `<path d="${grid.join("")}" stroke="#E2E2E2"/>`,
    `<path d="M${left} ${top}V${bottom}H${right}" stroke="#666" fill="none"/>`,
    ...plot.x.ticks.map((tick) =>
      text(tickLabel(plot.x, tick), `x="${x(tick)}" y="${bottom + 18}" text-anchor="middle"`),
    ),
    ...plot.y.ticks.map((tick) =>
      text(tickLabel(plot.y, tick), `x="${left - 8}" y="${y(tick) + 4}" text-anchor="end"`),
    ),
    text(plot.x.title, `x="${(left + right) / 2}" y="${bottom + 40}" text-anchor="middle"`),
    text(plot.y.title, `transform="translate(18 ${(top + bottom) / 2}) rotate(-90)" text-anchor="middle"`),
  ];
}

function marks({ color, mark, points }: Series, x: Scale, y: Scale): string[] {
  if (mark !== "dots") {
    const path = points.map((point) => `${x(point.x)},${y(point.y)}`).join(" ");
    const dashes = mark === "dashes" ? ' stroke-dasharray="6 4"' : "";
    return [`<polyline points="${path}" fill="none" stroke="${color}" stroke-width="1.8"${dashes}/>`];
  }
  return points.flatMap(({ x: across, y: up, se }) => [
    ...(se ? [`<path d="M${x(across)} ${y(up - 2 * se)}V${y(up + 2 * se)}" stroke="${color}"/>`] : []),
    `<circle cx="${x(across)}" cy="${y(up)}" r="2.8" fill="${color}"/>`,
  ]);
}

function legendEntry(series: Series, index: number): string[] {
  const y = FRAME.top + 8 + 22 * index;
  const xs = series.mark === "dots" ? [LEGEND_LEFT + 12] : [LEGEND_LEFT, LEGEND_LEFT + 26];
  const sample = { ...series, points: xs.map((x) => ({ x, y })) };
  return [...marks(sample, Number, Number), text(series.name, `x="${LEGEND_LEFT + 34}" y="${y + 4}"`)];
}

/** On a white ground of its own, so that it also reads on a dark page. */
export function plotSvg(plot: Plot): string {
  const { left, right, top, bottom } = FRAME;
  const x = scaleOf(plot.x, left, right);
  const y = scaleOf(plot.y, bottom, top);
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${HEIGHT}" viewBox="0 0 ${WIDTH} ${HEIGHT}" ` +
      'font-family="Segoe UI, Helvetica, Arial, sans-serif" font-size="12" fill="#222">',
    `<rect width="${WIDTH}" height="${HEIGHT}" fill="#FFF"/>`,
    `<clipPath id="frame"><path d="M${left - 4} ${top - 4}H${right + 4}V${bottom + 4}H${left - 4}Z"/></clipPath>`,
    text(plot.title, `x="${left}" y="24" font-size="14" font-weight="600"`),
    ...axes(plot, x, y),
    '<g clip-path="url(#frame)">',
    ...plot.series.flatMap((series) => marks(series, x, y)),
    "</g>",
    ...plot.series.flatMap(legendEntry),
    "</svg>\n",
  ].join("\n");
}
