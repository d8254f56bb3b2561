import type { Sheet } from "../../report/sheet";
import { GENERATED_MARK } from "../../tables/generated";
import { sameName } from "../sheet-names";
import { inExcel } from "./batch";
import { toEntry } from "./cells";
import type { SheetKey } from "./checks";

/** Stays in A1 until all is written. Its start also keeps half a table from being taken for input. */
export const UNFINISHED = `${GENERATED_MARK} UNFINISHED. Writing is under way or has failed. Do not use this sheet.`;

/**
 * New sheets on their way into the workbook. Excel rolls nothing back, and the clean-up can fail too,
 * so each sheet says in its name and in A1 that it is unfinished until every one of them is whole.
 */
export class Drafts {
  readonly names: readonly string[];
  private readonly ids: string[] = [];
  private readonly token = Math.random().toString(36).slice(2, 8);
  private oldSetAside = false;

  constructor(
    private readonly sheets: readonly Sheet[],
    private readonly old: readonly SheetKey[],
  ) {
    this.names = sheets.map((_, index) => `Unfinished ${index + 1} (${this.token})`);
  }

  /** For formulas between the new sheets. Excel carries them along when the sheets get their own names. */
  readonly draftName = (sheet: string): string | undefined =>
    this.names[this.sheets.findIndex(({ name }) => sameName(name, sheet))];

  /** Gives the new sheets' ids. */
  add(): Promise<readonly string[]> {
    return inExcel(async (context) => {
      const added = this.names.map((name) => {
        const sheet = context.workbook.worksheets.add(name);
        sheet.getCell(0, 0).formulas = [[toEntry(UNFINISHED)]];
        return sheet.load("id");
      });
      await context.sync();
      this.ids.push(...added.map(({ id }) => id));
      return this.ids;
    });
  }

  /** Gives the sheets their names, and then their first cells. The first sheet comes last. */
  async finish(): Promise<void> {
    this.oldSetAside = true;
    await inExcel(async (context) => {
      const { worksheets } = context.workbook;
      this.old.forEach(({ id }, index) => (worksheets.getItem(id).name = this.replacedName(index)));
      const targets = this.sheets.map((sheet, index) => ({ sheet, target: worksheets.getItem(this.ids[index]) }));
      targets.reverse();
      for (const { sheet, target } of targets) target.name = sheet.name;
      await context.sync();
      for (const { sheet, target } of targets) target.getCell(0, 0).formulas = [[toEntry(sheet.rows[0]?.[0]) ?? ""]];
      await context.sync();
    });
  }

  /** Puts the workbook back as it was. Gives what the user must know if it cannot, or else "". */
  async undo(): Promise<string> {
    try {
      await deleteSheets(this.ids.length > 0 ? this.ids : this.names);
      if (this.oldSetAside) await this.restoreOldNames();
      return "";
    } catch {
      const earlier = this.oldSetAside && this.old.length > 0 ? ' The earlier sheets may be named "Replaced".' : "";
      return `Sheets marked "Unfinished" may be left: do not use them.${earlier}`;
    }
  }

  private replacedName(index: number): string {
    return `Replaced ${index + 1} (${this.token})`;
  }

  private restoreOldNames(): Promise<void> {
    return inExcel(async (context) => {
      for (const { id, name } of this.old) context.workbook.worksheets.getItem(id).name = name;
      await context.sync();
    });
  }
}

/** By name or id. Those that are not there are passed over. */
export function deleteSheets(keys: readonly string[]): Promise<void> {
  return inExcel(async (context) => {
    const sheets = keys.map((key) => context.workbook.worksheets.getItemOrNullObject(key));
    await context.sync();
    for (const sheet of sheets) if (!sheet.isNullObject) sheet.delete();
    await context.sync();
  });
}
