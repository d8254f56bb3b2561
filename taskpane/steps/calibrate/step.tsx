import { Radio, RadioGroup } from "@fluentui/react-components";
import type { ReactElement } from "react";
import type { Basis } from "../../../src/model/terms";
import { editForm } from "../../actions/pane";
import { ChoiceBox, NumberBox } from "../../components/controls";
import { Fold, Section } from "../../components/layout";
import { usePane, usePaneState } from "../../hooks";
import { readForm } from "../../state/form";
import { CorrelationSection } from "./correlation";
import { Parameters } from "./parameters";

const BASIS_QUESTION = "Do your PDs already include contagion?";

export function CalibrateStep(): ReactElement {
  return (
    <>
      <BasisSection />
      <CorrelationSection />
      <Parameters />
    </>
  );
}

function BasisSection(): ReactElement {
  const pane = usePane();
  const { form } = usePaneState();
  const isOneYear = form.basis === "annual" || form.basis === "observed";
  return (
    <Section title={BASIS_QUESTION}>
      <RadioGroup
        aria-label={BASIS_QUESTION}
        value={form.basis}
        onChange={(_, { value }) => editForm(pane, { basis: value as Basis })}
      >
        <Radio value="annual" label={answer("No, add it on top", "Each PD holds while no partner defaults.")} />
        <Radio
          value="observed"
          label={answer("Yes, as in historical default rates", "One-year expected loss stays as it is.")}
        />
      </RadioGroup>
      <Fold title="PD floor, other kinds of PD" needsAttention={!isOneYear || readForm(form).errors.has("floor")}>
        <NumberBox name="floor" hint="Lower PDs are raised to this. Basel III uses 0.05%." />
        <ChoiceBox<Basis>
          label="The tables hold (basis)"
          value={form.basis}
          options={[
            ["annual", "One-year PDs, without contagion"],
            ["observed", "One-year PDs, contagion included"],
            ["monthly", "Monthly PDs (the paper's p)"],
            ["theta", "Buffers (ϑ) in place of PDs"],
          ]}
          onChange={(basis) => editForm(pane, { basis })}
        />
      </Fold>
    </Section>
  );
}

function answer(text: string, note: string): ReactElement {
  return (
    <>
      {text}
      <br />
      <span className="cc-quiet">{note}</span>
    </>
  );
}
