import { Link } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { VERSION } from "../../../src/version";
import { insertFigures, insertSample, insertTemplates } from "../../actions/insert";
import { repeatRun } from "../../actions/repeat";
import { JobButton } from "../../components/controls";
import { Quiet, Section } from "../../components/layout";
import { usePane } from "../../hooks";
import { ExplainCell } from "./explain-cell";

export function ToolsStep(): ReactElement {
  const pane = usePane();
  return (
    <>
      <ExplainCell />
      <Section title="Insert new sheets">
        <div className="cc-row">
          <JobButton onClick={() => insertSample(pane)}>Sample</JobButton>
          <JobButton onClick={() => insertTemplates(pane)}>Empty templates</JobButton>
          <JobButton onClick={() => insertFigures(pane)}>The paper's figures</JobButton>
        </div>
      </Section>
      <Section title="Repeat an earlier report">
        <Quiet>Go to its Run record sheet. The pane takes over the recorded settings and ranges.</Quiet>
        <div>
          <JobButton onClick={() => repeatRun(pane)}>Repeat from this sheet</JobButton>
        </div>
      </Section>
      <Quiet>
        Credit Contagion {VERSION} · <HelpLink page="walkthrough">Walk-through</HelpLink> ·{" "}
        <HelpLink page="functions">Functions</HelpLink> · <HelpLink page="model">The model</HelpLink>
      </Quiet>
    </>
  );
}

function HelpLink({ page, children }: { readonly page: string; readonly children: string }): ReactElement {
  return (
    <Link inline href={`help/${page}.html`} target="_blank" rel="noopener">
      {children}
    </Link>
  );
}
