import { Checkbox } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { counted, listed } from "../../../src/tables/wording";
import { editForm } from "../../actions/pane";
import { ChoiceBox, NumberBox } from "../../components/controls";
import { Fold, Quiet } from "../../components/layout";
import { ObligorPicker } from "../../components/obligor-picker";
import { usePane, usePaneState } from "../../hooks";
import { currentBook } from "../../state/derived";
import type { FieldName } from "../../state/fields";
import { fieldValue, readForm, type Form } from "../../state/form";

function hasError(form: Form, ...names: FieldName[]): boolean {
  const { errors } = readForm(form);
  return names.some((name) => errors.has(name));
}

const SETTINGS_ID = "cc-settings";

/** The settings lie below a long result. */
export function showSettings(): void {
  const section = document.getElementById(SETTINGS_ID);
  section?.querySelector("input")?.focus();
  section?.scrollIntoView();
}

export function RunSettings(): ReactElement {
  return (
    <section id={SETTINGS_ID} className="cc-stack cc-arrival">
      <h2>Settings</h2>
      <div className="cc-pair">
        <NumberBox name="q" />
        <NumberBox name="months" />
      </div>
      <ReportSettings />
      <div>
        <DrawnNetwork />
        <Precision />
        <Losses />
        <Conditions />
      </div>
    </section>
  );
}

function ReportSettings(): ReactElement {
  const { store } = usePane();
  const { report, replaceReport } = usePaneState();
  return (
    <div>
      <Checkbox
        label="Write the report after each run"
        checked={report.automatic}
        onChange={(_, { checked }) => store.set({ report: { ...report, automatic: checked === true } })}
      />
      {report.sheets.length > 0 && (
        <Checkbox
          label="Replace the last report"
          checked={replaceReport}
          onChange={(_, { checked }) => store.set({ replaceReport: checked === true })}
        />
      )}
      {replaceReport && <Quiet>This deletes {listed(report.sheets, String)}, with anything you added to them.</Quiet>}
    </div>
  );
}

function DrawnNetwork(): ReactElement {
  const pane = usePane();
  const { form } = usePaneState();
  const isDrawn = fieldValue(form, "j0") !== 0 || fieldValue(form, "j") !== 0;
  return (
    <Fold
      title="Links that you cannot name"
      note={isDrawn ? `Drawn at random: J0 = ${form.j0}, J = ${form.j}` : "None are drawn"}
      needsAttention={hasError(form, "j0", "j", "connectivity", "alpha")}
    >
      <Quiet>Draws a network on top of any named links. The paper uses J0 = J = 1; at 0 and 0 there is none.</Quiet>
      <div className="cc-pair">
        <NumberBox name="j0" hint="Above 0, partners hurt each other." />
        <NumberBox name="j" hint="How much links differ." />
        <NumberBox name="connectivity" />
        <NumberBox name="alpha" hint="1: the same both ways." />
      </div>
      <ChoiceBox
        label="Shape of the network"
        value={form.graph}
        options={[
          ["random", "Even, as in the paper (random)"],
          ["scale-free", "A few large hubs (scale-free)"],
        ]}
        onChange={(graph) => editForm(pane, { graph })}
      />
    </Fold>
  );
}

function Precision(): ReactElement {
  const pane = usePane();
  const { form } = usePaneState();
  const scenarios = fieldValue(form, "scenarios");
  return (
    <Fold
      title="Precision"
      note={scenarios === null ? undefined : `${counted(scenarios, "scenario")}, seed ${form.seed}`}
      needsAttention={hasError(form, "scenarios", "seed")}
    >
      <div className="cc-pair">
        <NumberBox name="scenarios" hint="Four times as many halve the error." />
        <NumberBox name="seed" hint="The same seed gives the same figures." />
      </div>
      <ChoiceBox
        label="Sampling"
        value={form.sampling}
        options={[
          ["importance", "Bad years more often, reweighted"],
          ["plain", "Plain Monte Carlo"],
        ]}
        onChange={(sampling) => editForm(pane, { sampling })}
      />
    </Fold>
  );
}

function Losses(): ReactElement {
  const pane = usePane();
  const { form } = usePaneState();
  return (
    <Fold title="Losses and discounting" needsAttention={hasError(form, "rate")}>
      <ChoiceBox
        label="Loss on default (severity)"
        hint="Automatic is beta if the portfolio has an LGD standard deviation, else fixed."
        value={form.severity}
        options={[
          [null, "Automatic"],
          ["fixed", "Fixed at EAD × LGD"],
          ["uniform", "Uniform, from 0 to twice that"],
          ["beta", "Beta-distributed LGD"],
        ]}
        onChange={(severity) => editForm(pane, { severity })}
      />
      <NumberBox name="rate" hint="Discounts the Value at Risk only." />
    </Fold>
  );
}

function Conditions(): ReactElement {
  const pane = usePane();
  const state = usePaneState();
  const { form } = state;
  const isStressed = form.eta0.trim() !== "" || form.defaulted.length > 0;
  return (
    <Fold title="Stress the whole run" note={isStressed ? "On" : undefined} needsAttention={isStressed}>
      <Quiet>For a full report under a stress. To explore, the Stress step is quicker.</Quiet>
      <NumberBox name="eta0" hint="Blank: all years. 0 is a typical year, 2.33 a 1-in-100 year." />
      <ObligorPicker
        label="In default from the start"
        book={currentBook(state)}
        ids={form.defaulted}
        onChange={(defaulted) => editForm(pane, { defaulted })}
      />
    </Fold>
  );
}
