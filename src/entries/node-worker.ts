import { parentPort } from "node:worker_threads";
import { answer, type Request } from "../threads/thread";
import { allTasks } from "./tasks";

parentPort?.on("message", async (request: Request) => parentPort?.postMessage(await answer(allTasks, request)));
