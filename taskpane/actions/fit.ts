import { describePlace } from "../../src/tables/grid";
import { widestRow } from "../../src/hosts/areas";
import { selectedTable } from "./choose-tables";
import { doJob } from "./job";
import { editForm, type Pane } from "./pane";

/** Fits ρ to the selected default history. */
export function fitSelection(pane: Pane): Promise<void> {
  return doJob(pane, "ρ could not be fitted", async (job) => {
    job.show({ label: "Fitting" });
    const area = await job.wait(selectedTable(pane));
    const grid = await job.wait(pane.host.workbook.read(area));
    const rho = await job.wait(pane.worker.call("rhoOfHistory", grid, job.signal));
    const place = describePlace({ ...grid, rowCount: grid.cells.length, columnCount: widestRow(grid.cells) });
    editForm(pane, { fit: { place, rho } });
    return "Correlation fitted";
  });
}
