import { CommandType, ICommandService, type Injector } from "@univerjs/presets";

export interface Change {
  /** null where sheets came, went or were renamed. */
  readonly sheetId: string | null;
  readonly byCalculation: boolean;
  /** Cells may no longer be where they were. */
  readonly moved: boolean;
}

const MOVES = /^sheet\.mutation\.(insert-(row|col)|remove-(rows|col)|move-|reorder-range)/;
const SHEET_LIST = /^sheet\.mutation\.(insert-sheet|remove-sheet|set-worksheet-name)$/;
/** Univer measures rows by itself as they come into view. */
const LAYOUT = "sheet.mutation.set-worksheet-row-auto-height";

interface Target {
  readonly subUnitId?: string;
}

/** Tells of each change to the sheets, until the returned function is called. */
export function onChange(services: Injector, listener: (change: Change) => void): () => void {
  const subscription = services.get(ICommandService).onCommandExecuted(({ id, type, params }, options) => {
    if (type !== CommandType.MUTATION || !id.startsWith("sheet.mutation.") || id === LAYOUT) return;
    const { subUnitId, from, to } = (params ?? {}) as Target & { from?: Target; to?: Target };
    const touched = SHEET_LIST.test(id) ? [] : [subUnitId, from?.subUnitId, to?.subUnitId].filter(Boolean);
    for (const sheetId of touched.length > 0 ? new Set(touched) : [null]) {
      listener({ sheetId: sheetId ?? null, byCalculation: Boolean(options?.fromFormula), moved: MOVES.test(id) });
    }
  });
  return () => subscription.dispose();
}
