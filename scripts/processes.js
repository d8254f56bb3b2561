const { spawnSync } = require("node:child_process");
const { dirname, join } = require("node:path");

const ROOT = join(__dirname, "..");

/** Runs a script with this Node, with no shell, and throws if it fails. */
function node(args, options = {}) {
  const { status, stdout } = spawnSync(process.execPath, args, {
    cwd: ROOT,
    stdio: "inherit",
    encoding: "utf8",
    ...options,
  });
  if (status !== 0) throw new Error(`This failed: node ${args.join(" ")}`);
  return stdout;
}

/** Runs the npm that started this script, which on Windows can't be called by name without a shell. */
function npm(args, options) {
  if (!process.env.npm_execpath) throw new Error("Start this script with npm, as the README shows.");
  return node([process.env.npm_execpath, ...args], options);
}

/** Runs the command of an installed package. */
function tool(packageName, command, args, options) {
  const manifest = join(ROOT, "node_modules", packageName, "package.json");
  const { bin } = require(manifest);
  return node([join(dirname(manifest), typeof bin === "string" ? bin : bin[command]), ...args], options);
}

/** Sends a step's output to standard error, so that `npm pack` prints nothing of it among its results. */
const TO_STDERR = { stdio: ["ignore", 2, 2] };

module.exports = { ROOT, TO_STDERR, node, npm, tool };
