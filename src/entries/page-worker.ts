import { servePage } from "../threads/browser-worker";
import { allTasks } from "./tasks";

servePage(allTasks);
