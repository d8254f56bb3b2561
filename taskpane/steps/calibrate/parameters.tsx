import { Checkbox, Spinner } from "@fluentui/react-components";
import { useMemo, useState, type ReactElement } from "react";
import { writeCalibration } from "../../actions/run";
import { JobButton } from "../../components/controls";
import { Quiet, Section } from "../../components/layout";
import { Message } from "../../components/message";
import { NeedsInput } from "../../components/needs-input";
import { MaybeStale } from "../../components/stale";
import { useAnswer, usePane, usePaneState, useSettings } from "../../hooks";
import { changeSinceRun, currentBook } from "../../state/derived";
import { Checks } from "./checks";
import { Grades, ImpliedNetwork, StrongestLinks } from "./tables";

/** What the tables come to in the model's terms, kept up to date as the answers above change. */
export function Parameters(): ReactElement {
  const { worker } = usePane();
  const state = usePaneState();
  const book = currentBook(state);
  const settings = useSettings();
  const answer = useAnswer(
    useMemo(
      () =>
        book && settings && ((signal: AbortSignal) => worker.call("calibrate", { network: book, settings }, signal)),
      [worker, book, settings],
    ),
  );
  if (!book || !settings) return <NeedsInput />;
  if (!answer) return <Spinner size="tiny" label="Calibrating" />;
  if ("error" in answer) return <Message intent="error">{answer.error}</Message>;

  const { calibration, network } = answer.value;
  const checked = changeSinceRun(state) === null ? state.run : null;
  return (
    <MaybeStale change={state.isEdited ? "tables" : null}>
      <Grades book={book} calibration={calibration} basis={settings.basis} />
      <StrongestLinks book={book} calibration={calibration} />
      {network.links > 0 && <ImpliedNetwork network={network} settings={settings} hasSectors={book.sectors !== null} />}
      {checked && <Checks run={checked} />}
      <WriteFormulas needsRun={!checked} />
    </MaybeStale>
  );
}

function WriteFormulas({ needsRun }: { readonly needsRun: boolean }): ReactElement {
  const pane = usePane();
  const [withCheck, setWithCheck] = useState(true);
  return (
    <Section title="Put it in the workbook">
      <Quiet>Every ϑ and Jᵢⱼ on new sheets, as live CREDIT formulas that follow your tables.</Quiet>
      <Checkbox
        label={`With the Monte Carlo check${needsRun ? " (simulates first)" : ""}`}
        checked={withCheck}
        onChange={(_, { checked }) => setWithCheck(checked === true)}
      />
      <div>
        <JobButton onClick={() => writeCalibration(pane, withCheck)}>Write the formulas</JobButton>
      </div>
    </Section>
  );
}
