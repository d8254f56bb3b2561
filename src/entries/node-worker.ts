import { serveParent } from "../threads/node-worker";
import { allTasks } from "./tasks";

serveParent(allTasks);
