import { assistantTasks } from "../simulation/assistant";
import { serveParent } from "../threads/node-worker";

serveParent(assistantTasks);
