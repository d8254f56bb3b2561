import { readFileSync } from "node:fs";
import { join } from "node:path";
import { book, links } from "../support/books";

const read = (name: string) => readFileSync(join(__dirname, "../reference/six-firms", name), "utf8");
/** Ids F0, F1, … become 0, 1, …. */
const rowsOf = (name: string) =>
  read(name)
    .trim()
    .split("\n")
    .slice(1)
    .map((line) => line.split(",").map((cell) => Number(cell.replace("F", ""))));

const portfolio = rowsOf("portfolio.csv");

export const SIX_FIRMS = {
  ...book(
    portfolio.map((row) => row[1]),
    portfolio.map((row) => row[2]),
  ),
  links: links("conditionalPd", rowsOf("links.csv")),
};
export const SIX_FIRMS_EXPECTED = JSON.parse(read("expected.json"));
