const { existsSync, readFileSync } = require("node:fs");
const { join } = require("node:path");
const { ROOT, TO_STDERR, npm } = require("./processes");

function readJson(...path) {
  const file = join(ROOT, ...path);
  return existsSync(file) ? JSON.parse(readFileSync(file, "utf8")) : null;
}

/** Installs the locked packages, unless they are there already. Uses nothing but Node itself. */
function install() {
  const { dependencies, devDependencies } = readJson("package.json");
  const locked = readJson("package-lock.json")?.packages ?? {};
  const isCurrent = (name) => {
    const installed = readJson("node_modules", name, "package.json");
    return installed !== null && installed.version === (locked[`node_modules/${name}`] ?? installed).version;
  };
  if (Object.keys({ ...dependencies, ...devDependencies }).every(isCurrent)) return;
  console.error("Installing packages. The first time, this takes a minute or two.");
  npm(["ci", "--include=dev", "--ignore-scripts", "--no-audit", "--no-fund"], TO_STDERR);
}

module.exports = { install };
