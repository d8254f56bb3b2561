import { readSimulationJob } from "./arguments/simulation";
import { cellTasks } from "./cell-functions";
import { evaluate } from "./evaluate";
import { FIT } from "./worksheet/fit";

export const worksheetTasks = {
  ...cellTasks,
  worksheetFit: (args: readonly unknown[]) => evaluate(FIT, args),
  readSimulationJob,
};
export type WorksheetTasks = typeof worksheetTasks;
