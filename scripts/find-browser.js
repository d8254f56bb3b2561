const { existsSync } = require("node:fs");
const { delimiter, join } = require("node:path");

const ON_PATH = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "microsoft-edge"];
const ON_MAC = ["Google Chrome", "Microsoft Edge", "Chromium"];
const ON_WINDOWS = ["Google/Chrome/Application/chrome.exe", "Microsoft/Edge/Application/msedge.exe"];

/** The path of an installed Chrome, Edge or Chromium, or undefined. CHROME_PATH names one. */
function findBrowser() {
  const { CHROME_PATH, PATH = "", PROGRAMFILES, LOCALAPPDATA, "PROGRAMFILES(X86)": programFiles86 } = process.env;
  const within = (folders, names) =>
    folders.flatMap((folder) => (folder ? names.map((name) => join(folder, name)) : []));
  const candidates = CHROME_PATH
    ? [CHROME_PATH]
    : [
        ...within(PATH.split(delimiter), ON_PATH),
        ...ON_MAC.map((name) => `/Applications/${name}.app/Contents/MacOS/${name}`),
        ...within([PROGRAMFILES, programFiles86, LOCALAPPDATA], ON_WINDOWS),
      ];
  return candidates.find((path) => existsSync(path));
}

module.exports = { findBrowser };
