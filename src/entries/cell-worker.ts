import { cellTasks } from "../../functions/cell-functions";
import { servePage } from "../threads/browser-worker";

servePage(cellTasks);
