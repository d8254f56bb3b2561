import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { LOCAL_URL, addressedFiles } from "../src/site/address";
import { taskpanePage, workbenchPage } from "../src/site/pages";
import { helpFiles } from "./help-pages";

const ROOT = join(__dirname, "..");

/** Every file of the web build that is not a script, by its path there. */
export function staticFiles(): Map<string, string | Buffer> {
  const icons = readdirSync(join(ROOT, "assets")).filter((name) => name.endsWith(".png"));
  return new Map<string, string | Buffer>([
    ["taskpane.html", taskpanePage()],
    ["workbench.html", workbenchPage()],
    ...addressedFiles(readFileSync(join(ROOT, "manifest.xml"), "utf8"), LOCAL_URL),
    ...icons.map((name) => [`assets/${name}`, readFileSync(join(ROOT, "assets", name))] as const),
    ...helpFiles(ROOT),
  ]);
}
