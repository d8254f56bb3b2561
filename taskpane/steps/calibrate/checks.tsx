import type { ReactElement } from "react";
import type { Estimate } from "../../../src/math/estimate";
import { formatPercent } from "../../../src/report/format";
import type { Run } from "../../../src/run/run";
import { Quiet, Section } from "../../components/layout";
import { Noted, Table } from "../../components/table";
import { formatMargin } from "../../format";
import { LinkName } from "./tables";

const MOST_LINKS = 4;

function simulatedPd(estimate: Estimate): ReactElement {
  return <Noted note={formatMargin(estimate, formatPercent)}>{formatPercent(estimate.value)}</Noted>;
}

/** Whether the last run gave back the PDs that it was calibrated to. */
export function Checks({ run: { result, settings, reading } }: { readonly run: Run }): ReactElement {
  const matching = settings.basis === "observed" ? "with" : "without";
  return (
    <Section title="Monte Carlo check">
      <Quiet>The simulated PD {matching} contagion should meet yours, within about two standard errors (±).</Quiet>
      <Table
        label="Check by grade"
        headers={["Grade", "Your PD", "Without contagion", "With contagion"]}
        rows={result.gradeChecks.map(({ grade, target, standalone, contagion }) => [
          grade,
          formatPercent(target),
          simulatedPd(standalone),
          simulatedPd(contagion),
        ])}
      />
      {result.linkChecks.length > 0 && (
        <Table
          label="Check by link"
          headers={["Obligor", "PD if this partner defaults", "Simulated"]}
          rows={result.linkChecks
            .slice(0, MOST_LINKS)
            .map(({ link, target, simulated }) => [
              <LinkName key="name" book={reading.book} link={link} />,
              formatPercent(target),
              simulatedPd(simulated),
            ])}
        />
      )}
    </Section>
  );
}
