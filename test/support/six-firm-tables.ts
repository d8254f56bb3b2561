import { readFileSync } from "node:fs";
import Papa from "papaparse";

export const SIX_FIRM_FILES = {
  portfolio: require.resolve("../reference/six-firms/portfolio.csv"),
  links: require.resolve("../reference/six-firms/links.csv"),
};

const rows = (path) => Papa.parse(readFileSync(path, "utf8"), { dynamicTyping: true, skipEmptyLines: true }).data;

/** As ranges, with their headers. */
export const SIX_FIRMS = { portfolio: rows(SIX_FIRM_FILES.portfolio), links: rows(SIX_FIRM_FILES.links) };
