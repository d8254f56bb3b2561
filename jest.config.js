const { availableParallelism } = require("node:os");

/** @type {import("jest").Config} */
module.exports = {
  roots: ["<rootDir>/test"],
  transform: { "\\.tsx?$": ["ts-jest", { diagnostics: false, tsconfig: "test/tsconfig.json" }] },
  // office-addin-mock needs one enum from this package, whose main entry does not load under Jest.
  moduleNameMapper: { "^office-addin-manifest$": "office-addin-manifest/lib/officeApp.js" },
  // Globals reached through Jest's sandbox make numeric loops many times slower.
  sandboxInjectedGlobals: ["Math"],
  // Jest would leave one core idle, which is half of a small CI machine.
  maxWorkers: Math.min(availableParallelism(), 4),
  testTimeout: 120_000,
};
