import { remedyOption } from "../run/hints";
import type { Progress } from "../simulation/result";
import type { Problem } from "../tables/book";
import { describeProblem } from "../tables/problems";

/** Users' text must not steer the terminal. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n\t]/gu, "�");
}

/** Writes a line to standard error. */
export function tell(text: string): void {
  process.stderr.write(`${printable(text)}\n`);
}

export function tellProblem(problem: Problem): void {
  const flag = problem.remedy && ` (--${remedyOption(problem.remedy).join(" ")})`;
  tell(`${problem.level}: ${describeProblem(problem)}${flag ?? ""}`);
}

/** One line that rewrites itself on a terminal, and a line for each stage in a log. */
export function progressPrinter(): { show(progress: Progress): void; end(): void } {
  const { stderr } = process;
  let lastStage = "";
  return {
    show({ stage, fraction }) {
      if (stderr.isTTY) stderr.write(`\r\x1b[K${stage} ${Math.floor(100 * fraction)}%`);
      else if (stage !== lastStage) tell(`${stage}…`);
      lastStage = stage;
    },
    end: () => stderr.isTTY && stderr.write("\r\x1b[K"),
  };
}
