import type { Estimate } from "../src/math/estimate";
import { formatFixed } from "../src/report/format";
import type { Plot } from "./svg";

/** Something that our code must get right. One that fails makes the whole validation fail. */
export interface Check {
  readonly what: string;
  /** What was measured, beside what it must meet. */
  readonly evidence: string;
  readonly holds: boolean;
}

/** Something that the paper says. We may disagree; `evidence` states the test. */
export interface Claim extends Check {
  readonly where: string;
  /** It fails the test, but the effect goes the way that the paper says. */
  readonly partly?: boolean;
}

export interface Figure {
  /** docs/images/validation-<file>.svg */
  readonly file: string;
  readonly plot: Plot;
}

export interface Section {
  readonly title: string;
  /** Markdown paragraphs and tables, and figures. */
  readonly blocks: readonly (string | Figure)[];
  readonly checks?: readonly Check[];
  readonly claims?: readonly Claim[];
}

export function table(header: readonly string[], rows: readonly (readonly (string | number)[])[]): string {
  return [header, header.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n");
}

export function withError({ value, se }: Estimate, decimals: number): string {
  return `${formatFixed(value, decimals)} ± ${formatFixed(se, decimals)}`;
}

/** `count` + 1 evenly spaced values from `first` to `last`. */
export function steps(first: number, last: number, count: number): number[] {
  return Array.from({ length: count + 1 }, (_, step) => first + ((last - first) * step) / count);
}

export function isAscending(values: readonly number[]): boolean {
  return values.every((value, index) => index === 0 || value > values[index - 1]);
}
