import { browserThread } from "../threads/browser";
import { defaultThreadCount, type Thread } from "../threads/thread";
import { VERSION } from "../version";
import type { AllTasks } from "./tasks";

export const THREADS = defaultThreadCount(navigator.hardwareConcurrency);

export function startThread(): Thread<AllTasks> {
  return browserThread(new URL(`worker.js?v=${VERSION}`, document.baseURI).href);
}
