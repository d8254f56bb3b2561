import { InputError, messageOf } from "../../errors";
import { takeTurns } from "./turns";

const EDITING = "A cell is being edited. Press Enter or Esc in the sheet, then try again.";
const OTHER_WORKBOOK = "Another workbook may be in front. Click in this workbook, then try again.";
const LOCKED = "Excel denied access. Unprotect the workbook (Review tab) or enable editing, then try again.";

/** What to tell the user, by Office.js error code. */
const ADVICE = new Map([
  ["InvalidOperationInCellEditMode", EDITING],
  ["InactiveWorkbook", OTHER_WORKBOOK],
  ["AccessDenied", LOCKED],
  ["InvalidSelection", "Select one block of cells in this workbook, then try again."],
  ["ItemNotFound", "A sheet was deleted or renamed meanwhile. Try again."],
  ["ItemAlreadyExists", "A sheet of the same name was added meanwhile. Try again."],
  ["InvalidOperation", "Excel cannot do that now. If a cell is being edited, press Enter or Esc, then try again."],
  ["GeneralException", `Excel reported an error. ${OTHER_WORKBOOK}`],
]);

/** A batch that Excel refused. */
export class ExcelError extends InputError {
  constructor(
    readonly code: string,
    cause: unknown,
  ) {
    super(ADVICE.get(code) ?? `Excel reported ${code}: ${messageOf(cause)} Try again.`, { cause });
  }
}

/** Several batches that wait for the same edit are reported to fail. */
const inTurn = takeTurns();

/** Runs one batch in a context of its own, so that neither a failure nor memory carries over to the next. */
export async function inExcel<T>(
  batch: (context: Excel.RequestContext) => Promise<T>,
  { waitForEditing = false } = {},
): Promise<T> {
  try {
    return await (waitForEditing ? inTurn(() => Excel.run({ delayForCellEdit: true }, batch)) : Excel.run(batch));
  } catch (error) {
    const code = (error as Partial<OfficeExtension.Error> | null)?.code;
    throw typeof code === "string" ? new ExcelError(code, error) : error;
  }
}

/** Queues changes to a sheet, given by name or id, and sends them. */
export function changeSheet(key: string, change: (sheet: Excel.Worksheet) => void): Promise<void> {
  return inExcel(async (context) => {
    change(context.workbook.worksheets.getItem(key));
    await context.sync();
  });
}

/** Whether a step that the numbers can do without went through. An edit in a cell will pass, so it still fails. */
export async function tryOptional(step: () => Promise<unknown>): Promise<boolean> {
  try {
    await step();
    return true;
  } catch (error) {
    if (error instanceof ExcelError && error.code !== "InvalidOperationInCellEditMode") return false;
    throw error;
  }
}
