import { readSimulationJob } from "./arguments/simulation";
import { evaluate, type SolvedName } from "./evaluate";

export const worksheetTasks = {
  worksheet: ({ name, args }: { name: SolvedName; args: readonly unknown[] }) => evaluate(name, args),
  readSimulationJob,
};
export type WorksheetTasks = typeof worksheetTasks;
