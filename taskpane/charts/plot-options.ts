import type uPlot from "uplot";
import { formatCompact, formatOdds } from "../../src/report/format";

/** Dashes tell the lines apart where colour cannot. Colours are variables of the style sheet. */
export const LINES = {
  contagion: { label: "With contagion", color: "--contagion", dash: [] },
  standalone: { label: "Without", color: "--standalone", dash: [6, 3] },
  typical: { label: "Typical year", color: "--quiet", dash: [2, 3] },
} as const;
export type LineKind = keyof typeof LINES;

export interface Axes {
  readonly lines: readonly LineKind[];
  readonly x: "loss" | "month";
  readonly y: "chance" | "count";
}

export const TAIL_AXES: Axes = { lines: ["contagion", "standalone"], x: "loss", y: "chance" };
export const PATH_AXES: Axes = { lines: ["contagion", "standalone"], x: "month", y: "count" };
export const STRESS_AXES: Axes = { ...PATH_AXES, lines: ["contagion", "standalone", "typical"] };

const MONTH_STEPS = [1, 2, 3, 6, 12, 24, 60, 120];
const FONT_SIZE = 11;
const LETTER_WIDTH = 6;

/** 1, 0.1, 0.01, … down to `least`. */
function decades(least: number): number[] {
  const count = Math.floor(-Math.log10(least) + 1e-9) + 1;
  return Array.from({ length: count }, (_, power) => 10 ** -power).reverse();
}

function chanceLabel(chance: number): string {
  return chance < 1 ? formatOdds(chance) : "Certain";
}

export function plotOptions(axes: Axes, element: HTMLElement): uPlot.Options {
  const style = getComputedStyle(element);
  const isForced = matchMedia("(forced-colors: active)").matches;
  const axis: uPlot.Axis = {
    font: `${FONT_SIZE}px ${style.fontFamily}`,
    stroke: style.getPropertyValue("--quiet"),
    grid: { stroke: style.getPropertyValue("--rule"), width: 1, dash: isForced ? [1, 5] : [] },
    ticks: { show: false },
    gap: 4,
  };
  const isLog = axes.y === "chance";
  return {
    width: element.clientWidth,
    height: element.clientHeight,
    padding: [6, 14, 0, 0],
    legend: { show: false },
    cursor: { show: false },
    scales: {
      x: { time: false },
      y: isLog
        ? { distr: 3, range: (_, least) => [Math.min(least ?? 1, 0.1), 1] }
        : { range: (_, __, most) => [0, most > 0 ? most * 1.05 : 1] },
    },
    axes: [
      {
        ...axis,
        grid: { show: false },
        size: 18,
        label: axes.x === "loss" ? "Loss" : "Month",
        labelFont: axis.font,
        labelSize: 14,
        space: axes.x === "loss" ? 44 : 30,
        values: (_, ticks) => ticks.map(formatCompact),
        ...(axes.x === "month" && { incrs: MONTH_STEPS }),
      },
      {
        ...axis,
        space: 24,
        size: (_, labels) => 8 + LETTER_WIDTH * Math.max(1, ...(labels ?? []).map(({ length }) => length)),
        values: (_, ticks) => ticks.map(isLog ? chanceLabel : formatCompact),
        ...(isLog && { splits: (_, __, least) => decades(least), filter: (_, ticks) => ticks }),
      },
    ],
    series: [
      {},
      ...axes.lines.map((kind) => ({
        stroke: style.getPropertyValue(LINES[kind].color),
        dash: LINES[kind].dash.map((length) => length * devicePixelRatio),
        width: 2,
        points: { show: false },
      })),
    ],
  };
}
