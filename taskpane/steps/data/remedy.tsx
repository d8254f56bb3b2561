import { Button } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { UNITS, type Problem } from "../../../src/tables/book";
import { chooseColumn, chooseUnit, editHints, pinSelection } from "../../actions/choose-tables";
import { editForm, type Pane } from "../../actions/pane";
import { Chooser } from "../../components/controls";
import { usePane, usePaneState } from "../../hooks";
import { columnOptions } from "./columns";
import { DECIMAL_NAMES, ROLE_NAMES, UNIT_NAMES } from "./names";

type AnyRemedy = NonNullable<Problem["remedy"]>;

/** Basel III's, in percent. */
const FLOOR = "0.05";

function choicesOf(pane: Pane, remedy: AnyRemedy): [label: string, choose: () => void][] {
  switch (remedy.kind) {
    case "floor":
      return [[`Use a floor of ${FLOOR}%`, () => editForm(pane, { floor: FLOOR })]];
    case "unit":
      return UNITS.map((unit) => [UNIT_NAMES[unit], () => chooseUnit(pane, remedy.table, remedy.role, unit)]);
    case "decimal":
      return ([".", ","] as const).map((decimal) => [
        DECIMAL_NAMES[decimal],
        () => editHints(pane, remedy.table, (hints) => ({ ...hints, decimal })),
      ]);
    case "column":
    case "table":
      return [[`Use the selection as the ${remedy.table}`, () => void pinSelection(pane, remedy.table)]];
  }
}

/** The answer to a problem, in one step. */
export function Remedy({ remedy }: { readonly remedy: AnyRemedy }): ReactElement {
  const pane = usePane();
  const { tables } = usePaneState();
  const table = remedy.kind === "column" && tables?.reading.tables[remedy.table];
  if (table) {
    const label = `Column for ${ROLE_NAMES[remedy.role]}`;
    return (
      <Chooser
        aria-label={label}
        value={undefined}
        options={[[undefined, `${label}…`], ...columnOptions(table)]}
        onChange={(column) => column !== undefined && chooseColumn(pane, table, remedy.role, column)}
      />
    );
  }
  return (
    <>
      {choicesOf(pane, remedy).map(([label, choose]) => (
        <Button key={label} size="small" onClick={choose}>
          {label}
        </Button>
      ))}
    </>
  );
}
