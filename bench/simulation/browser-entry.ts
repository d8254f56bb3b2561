// One script for both Chromium's page and its workers.
import { browserThread } from "../../src/threads/browser";
import { answer } from "../../src/threads/thread";
import { measurePlatform } from "./measure";
import { benchTasks } from "./tasks";

if (typeof document === "undefined")
  self.onmessage = async ({ data }) => self.postMessage(await answer(benchTasks, data));
else Object.assign(self, { measurePlatform: () => measurePlatform(() => browserThread("browser.js")) });
