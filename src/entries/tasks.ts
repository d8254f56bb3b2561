import { worksheetTasks } from "../../functions/tasks";
import { paneTasks } from "../../taskpane/tasks";
import { runTasks } from "../run/tasks";
import { simulationTasks } from "../simulation/tasks";

/** Everything that a worker can be asked to do. */
export const allTasks = { ...simulationTasks, ...runTasks, ...worksheetTasks, ...paneTasks };
export type AllTasks = typeof allTasks;
