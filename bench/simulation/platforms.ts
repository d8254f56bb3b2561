import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import webpack, { type Configuration } from "webpack";
import { findBrowser } from "../../scripts/find-browser";
import { serveBuild } from "../../src/cli/server";
import { launchBrowser } from "../../test/support/browser";
import productConfigurations from "../../webpack.config";
import type { Case } from "./cases";
import type { PlatformFigures } from "./measure";
import type { Requests } from "./node-entry";

/** Builds node.js and browser.js as the product's worker is built. Run from source, the engine would be slower. */
export async function bundle(folder: string) {
  const [worker] = productConfigurations({ only: "worker", out: folder }) as Configuration[];
  const configurations = ["node", "browser"].map((name) => ({
    ...worker,
    name,
    entry: { [name]: join(__dirname, `${name}-entry.ts`) },
    target: name === "node" ? "node" : "webworker",
    plugins: [],
  }));
  const compiler = webpack(configurations);
  const stats = await promisify(compiler.run.bind(compiler))();
  if (stats?.hasErrors()) throw new Error(stats.toString());
  writeFileSync(join(folder, "bench.html"), '<script src="browser.js"></script>');
}

/** In a process of its own, so that its peak memory is its own. */
export function inNode<Name extends keyof Requests>(
  folder: string,
  request: Name,
  subject?: Case,
): Awaited<ReturnType<Requests[Name]>> {
  const args = [join(folder, "node.js"), JSON.stringify([request, subject])];
  return JSON.parse(execFileSync(process.execPath, args, { encoding: "utf8" }));
}

/** null if no browser is installed. */
export async function inChromium(folder: string) {
  if (!findBrowser()) return null;
  const [site, browser] = await Promise.all([serveBuild(folder, 0), launchBrowser()]);
  try {
    const page = await browser.newPage();
    await page.goto(`${site.url}/bench.html`);
    return {
      name: `Chromium ${parseInt(browser.version())}`,
      ...(await page.evaluate<PlatformFigures>("measurePlatform()")),
    };
  } finally {
    await browser.close();
    site.server.close();
  }
}
