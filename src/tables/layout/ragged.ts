import { isBlank } from "../text";
import { counted } from "../wording";
import { cellAt, filledColumns } from "./cells";
import type { Table } from "./table";

/** In a text file, a separator too many or too few moves the rest of its line into the wrong columns. */
export function checkFieldCounts(table: Table): void {
  const { grid, place, rows } = table;
  if (!grid.textFile || place.top === place.firstRow) return;
  const { fieldCounts, separator } = grid.textFile;
  const expected = Math.max(...fieldCounts.subarray(place.top, place.firstRow));
  const irregular = rows.filter((row) => fieldCounts[row] !== expected);
  if (irregular.length === 0) return;

  // Empty fields at the end are harmless, unless the last column may be empty and so could hide a shift.
  const lastMayBeBlank = rows.some((row) => fieldCounts[row] === expected && isBlank(cellAt(grid, row, expected - 1)));
  const reportLong = table.log.series("error", "line");
  const reportShort = table.log.series("warning", "line");
  const name = separator === "\t" ? "a tab" : `"${separator}"`;
  for (const row of irregular) {
    const cell = table.at(row, place.left);
    const counts = (): string => `This line has ${counted(fieldCounts[row], "field")}, and the header has ${expected}.`;
    if (fieldCounts[row] < expected) {
      reportShort(() => ({ cell, message: `${counts()} The missing ones were taken to be the last.` }));
    } else if (lastMayBeBlank || filledColumns(grid, row, { left: expected, right: Infinity }).length > 0) {
      reportLong(() => ({ cell, message: `${counts()} Put quotes around any value that contains ${name}.` }));
    }
  }
}
