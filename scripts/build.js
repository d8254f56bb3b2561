const { createHash } = require("node:crypto");
const { chmodSync, existsSync, readFileSync, readdirSync, rmSync, statSync, writeFileSync } = require("node:fs");
const { join } = require("node:path");
const { bin } = require("../package.json");
const { install } = require("./install");
const { ROOT, TO_STDERR, tool } = require("./processes");

const DIST = join(ROOT, "dist");
const STAMP = join(DIST, "inputs.sha256");
const INPUT_FOLDERS = ["assets", "docs", "functions", "scripts", "src", "taskpane"];

function hashOfInputs() {
  const nested = INPUT_FOLDERS.flatMap((folder) =>
    readdirSync(join(ROOT, folder), { recursive: true }).map((name) => join(folder, name)),
  );
  const atTop = readdirSync(ROOT).filter((name) => /\.(js|json|md|xml)$/.test(name));
  const hash = createHash("sha256");
  for (const name of [...atTop, ...nested].sort()) {
    if (statSync(join(ROOT, name)).isFile()) hash.update(name).update(readFileSync(join(ROOT, name)));
  }
  return hash.digest("hex");
}

/** The command and the workers each become one file, as Node takes longer to find hundreds of modules than to run them. */
function bundleForNode() {
  require("esbuild").buildSync({
    absWorkingDir: ROOT,
    entryPoints: ["command", "assistant-worker", "node-worker"].map((name) => `src/entries/${name}.ts`),
    outdir: join(DIST, "lib/src/entries"),
    bundle: true,
    platform: "node",
    target: "node20",
    // SheetJS is large, and is loaded only for a workbook.
    external: ["@e965/xlsx", "tsx/cjs"],
    // Names are kept, for the sake of stack traces.
    minifyWhitespace: true,
    minifySyntax: true,
    lineLimit: 120,
    legalComments: "eof",
  });
}

/** Builds the library and the command into dist/lib, and the pages into dist/web, unless nothing has changed. */
function build() {
  install();
  const inputs = hashOfInputs();
  const outputs = [STAMP, join(DIST, "lib"), join(DIST, "web")];
  if (outputs.every((path) => existsSync(path)) && readFileSync(STAMP, "utf8") === inputs) return;

  console.error("Building.");
  rmSync(DIST, { recursive: true, force: true });
  tool("typescript", "tsc", ["--project", "tsconfig.lib.json"], TO_STDERR);
  bundleForNode();
  chmodSync(join(ROOT, bin["credit-contagion"]), 0o755);
  tool("webpack-cli", "webpack-cli", [], TO_STDERR);
  writeFileSync(STAMP, inputs);
}

module.exports = { build };
