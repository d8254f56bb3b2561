import { useState, type ReactElement } from "react";
import { doJob } from "../../actions/job";
import { JobButton } from "../../components/controls";
import { Quiet, Section } from "../../components/layout";
import { Message } from "../../components/message";
import { explainActiveCell, type Explanation } from "../../explain/explain";
import { usePane } from "../../hooks";

export function ExplainCell(): ReactElement {
  const pane = usePane();
  const [explanation, setExplanation] = useState<Explanation | null>(null);

  function explain(): Promise<void> {
    return doJob(pane, "The cell could not be explained", async ({ wait, signal }) => {
      setExplanation(null);
      setExplanation(await wait(explainActiveCell({ workbook: pane.host.workbook, evaluate: pane.evaluate, signal })));
      return "";
    });
  }

  return (
    <Section title="Why does this cell show an error?">
      <Quiet>Excel often hides a function's message. Select the CREDIT cell, then ask here.</Quiet>
      <div>
        <JobButton onClick={explain}>Explain the selected cell</JobButton>
      </div>
      {explanation && (
        <Message isAlert intent={explanation.isError ? "error" : "info"} title={explanation.title}>
          {explanation.lines.join(" ")}
        </Message>
      )}
      {explanation?.formula && <code className="cc-formula">{explanation.formula}</code>}
    </Section>
  );
}
