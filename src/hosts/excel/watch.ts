import { inExcel } from "./batch";

/** Excel tells of a renamed sheet only from ExcelApi 1.17. Reading the sheet by its old name then fails, and says why. */
export function watch(listener: (sheet: string | null) => void): () => void {
  let watching = true;
  const tell = async ({ worksheetId }: { worksheetId: string }): Promise<void> => {
    const name = await sheetName(worksheetId).catch(() => null);
    if (watching) listener(name);
  };
  const registration = inExcel(
    async (context) => {
      const { worksheets } = context.workbook;
      const handlers = [
        worksheets.onChanged.add(tell),
        worksheets.onCalculated.add(tell),
        worksheets.onDeleted.add(tell),
      ];
      await context.sync();
      return handlers;
    },
    { waitForEditing: true },
  ).catch(() => []);

  return () => {
    watching = false;
    // Should this fail, the handlers stay but say nothing.
    registration.then(remove).catch(() => undefined);
  };
}

async function remove(handlers: OfficeExtension.EventHandlerResult<unknown>[]): Promise<void> {
  if (handlers.length === 0) return;
  // A handler can only be removed in the context that added it.
  await Excel.run(handlers[0].context, async (context) => {
    for (const handler of handlers) handler.remove();
    await context.sync();
  });
}

function sheetName(id: string): Promise<string | null> {
  return inExcel(async (context) => {
    const sheet = context.workbook.worksheets.getItemOrNullObject(id);
    sheet.load("name");
    await context.sync();
    return sheet.isNullObject ? null : sheet.name;
  });
}
