import { InputError, messageOf } from "../../errors";
import type { Sheet } from "../../report/sheet";
import { describePlace } from "../../tables/grid";
import { packBook } from "../file/xlsx/package";
import { checkNewSheets } from "../new-sheets";
import { mergedRows } from "../style-bands";
import type { OpenWorkbook } from "../workbook";
import type { WorksheetFunction } from "./credit-functions";
import { startEngine, type Engine } from "./engine";
import { readUserFile, type UserFile } from "./open/user-file";
import { WorkbenchBook } from "./workbook";

const XLSX_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";
const COPY_SUFFIX = " (workbench)";
const NEVER_SAVED = ["font names", "print settings", "borders other than a line below a cell"];
const LIST = new Intl.ListFormat("en-GB");

export interface WorkbenchParts {
  readonly functions: readonly WorksheetFunction[];
  readonly sample: { readonly sheets: readonly Sheet[]; readonly state: string };
  mountPane(element: HTMLElement, workbook: OpenWorkbook): { unmount(): void };
  /** Hears of each book as it is opened. */
  onOpen(book: WorkbenchBook): void;
}

export interface Notice {
  readonly level: "info" | "error";
  readonly text: string;
}

/** What the page shows around the sheet and the pane. */
export interface Display {
  showFileName(name: string): void;
  showCellError(text: string | null): void;
}

/** The open book with its pane, and the files that come and go. */
export class Session {
  private readonly engine: Engine;
  private current: { book: WorkbenchBook; name: string; leftOut: readonly string[]; close(): void };

  constructor(
    sheetElement: HTMLElement,
    private readonly paneElement: HTMLElement,
    private readonly parts: WorkbenchParts,
    private readonly display: Display,
  ) {
    this.engine = startEngine(sheetElement, parts.functions);
    const sheets = parts.sample.sheets.map((sheet) => ({ ...sheet, merges: mergedRows(sheet.styles) }));
    this.current = this.show("Sample", { sheets, state: parts.sample.state, leftOut: [] });
    // Or Run would use the old value of a cell that still shows its new one in the editor.
    paneElement.addEventListener("pointerdown", () => void this.current.book.finishEditing(), { capture: true });
    window.addEventListener("beforeunload", (event) => {
      if (this.current.book.edited) event.preventDefault();
    });
  }

  async open(file: File): Promise<Notice | null> {
    try {
      const contents = readUserFile(new Uint8Array(await file.arrayBuffer()), file.name);
      if (contents.sheets.length === 0) throw new InputError(`${file.name} has no sheets.`);
      const question = `Open ${file.name}? Your unsaved changes to ${this.current.name} will be lost.`;
      if (this.current.book.edited && !window.confirm(question)) return null;
      this.current.close();
      this.current = this.show(file.name, contents);
      if (contents.leftOut.length === 0) return null;
      const text = `The workbench does not show or save this file's ${LIST.format(contents.leftOut)}. Your file is never changed.`;
      return { level: "info", text };
    } catch (error) {
      return { level: "error", text: `Nothing was opened. ${messageOf(error)}` };
    }
  }

  /** Hands the browser a copy under a new name. */
  async save(): Promise<Notice> {
    const { book, name, leftOut } = this.current;
    const copyName = `${name.replace(/\.\w+$/, "").replace(COPY_SUFFIX, "")}${COPY_SUFFIX}.xlsx`;
    try {
      const contents = await book.contents();
      checkNewSheets(contents.sheets, []);
      download(packBook(contents), copyName);
      book.edited = false;
      const text = `Sent ${copyName} to your downloads. It leaves out ${LIST.format([...leftOut, ...NEVER_SAVED])}. In Excel, its CREDIT formulas need the add-in.`;
      return { level: "info", text };
    } catch (error) {
      return { level: "error", text: `Nothing was saved. ${messageOf(error)}` };
    }
  }

  private show(name: string, contents: UserFile): Session["current"] {
    const book = new WorkbenchBook(this.engine, contents);
    const pane = this.parts.mountPane(this.paneElement, book);
    const explain = (): void => {
      const error = book.activeError();
      this.display.showCellError(error && `${describePlace(error.address)}: ${error.message}`);
    };
    const stopExplaining = book.onActiveCellChange(explain);
    this.display.showFileName(name);
    this.display.showCellError(null);
    this.parts.onOpen(book);
    const close = (): void => {
      stopExplaining();
      pane.unmount();
      book.close();
    };
    return { book, name, leftOut: contents.leftOut, close };
  }
}

function download(bytes: Uint8Array, name: string): void {
  const url = URL.createObjectURL(new Blob([bytes as Uint8Array<ArrayBuffer>], { type: XLSX_TYPE }));
  Object.assign(document.createElement("a"), { href: url, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(url), 60_000);
}
