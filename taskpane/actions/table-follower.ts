import { messageOf } from "../../src/errors";
import type { Reading } from "../../src/tables/book";
import type { PaneHost } from "../host";
import { fieldValue } from "../state/form";
import { sameData } from "../state/same-data";
import type { PaneState, Tables } from "../state/state";
import { follow, type Store } from "../state/store";
import { presentAreas, readTables, type ReadRequest } from "./read-tables";

const SETTLE_MS = 300;
/** Above this many used cells, reading after every edit would get in the user's way. */
const MOST_CELLS_TO_FOLLOW = 200_000;

function requestOf({ pins, hints, form }: PaneState): ReadRequest {
  return { pins, hints, settings: { basis: form.basis, floor: fieldValue(form, "floor") ?? 0 } };
}

/** Keeps `state.tables` in step with the workbook, and with the user's choices on how to read it. */
export class TableFollower {
  private latestRead = 0;
  private changes = 0;
  private isLarge = false;
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly host: PaneHost,
    private readonly store: Store<PaneState>,
  ) {}

  /** Returns the way to stop. */
  start(): () => void {
    const stopFollowing = follow(this.store, requestOf, () => {
      this.readSoon();
      this.markEdited();
    });
    const stopWatching = this.host.workbook.watch((sheet) => this.onEdit(sheet));
    void this.read();
    return () => {
      stopFollowing();
      stopWatching();
      clearTimeout(this.timer);
    };
  }

  /** Reads by the choices of this moment. Never rejects: a failure comes back as a problem. */
  async read(): Promise<Tables> {
    clearTimeout(this.timer);
    const request = requestOf(this.store.get());
    const thisRead = ++this.latestRead;
    const changesBefore = this.changes;
    this.store.set({ isReading: true });

    const { areas, reading } = await this.readOrExplain(request);
    const tables = { areas, reading: this.withKnownBook(reading) };
    if (thisRead === this.latestRead) {
      const { isEdited, status } = this.store.get();
      const isSame = sameData(tables, this.store.get().tables);
      this.store.set({
        tables,
        isReading: false,
        isEdited: isEdited && this.changes !== changesBefore,
        status: isSame ? status : "",
      });
    }
    return tables;
  }

  private async readOrExplain(request: ReadRequest): Promise<Tables> {
    try {
      const sheets = await this.host.workbook.sheets();
      const cells = sheets.reduce((sum, { used }) => sum + (used ? used.rowCount * used.columnCount : 0), 0);
      this.isLarge = cells > MOST_CELLS_TO_FOLLOW;
      return await readTables(this.host, request);
    } catch (error) {
      const problems = [{ level: "error", cell: null, message: messageOf(error) }] as const;
      return { areas: presentAreas(request.pins), reading: { book: null, tables: {}, problems } };
    }
  }

  /** Equal books become one object, so that "out of date" is a test of identity. */
  private withKnownBook(reading: Reading): Reading {
    const { tables, run, stressRun } = this.store.get();
    const known = [tables?.reading.book, run?.reading.book, stressRun?.input.reading.book];
    return { ...reading, book: known.find((book) => sameData(book, reading.book)) ?? reading.book };
  }

  private onEdit(sheet: string | null): void {
    if (!this.isLarge || sheet === null) return this.readSoon();
    const areas = Object.values(this.store.get().tables?.areas ?? {});
    if (areas.some((area) => area.sheet === sheet)) this.markEdited();
  }

  private markEdited(): void {
    this.changes++;
    this.store.set({ isEdited: true });
  }

  private readSoon(): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => void this.read(), SETTLE_MS);
  }
}
