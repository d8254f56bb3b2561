import { memo, useEffect, useRef, type ReactElement } from "react";
import { formatCompact, formatHorizon, formatPercent } from "../../../src/report/format";
import { obligorLabel } from "../../../src/report/plots";
import { counted, listed } from "../../../src/tables/wording";
import { writeStress } from "../../actions/stress";
import { JobButton } from "../../components/controls";
import { Figures, Quiet } from "../../components/layout";
import { Message } from "../../components/message";
import { Noted, Table } from "../../components/table";
import { formatMargin, formatSigned } from "../../format";
import { usePane } from "../../hooks";
import { economyName } from "../../state/economy";
import type { StressRun } from "../../state/state";
import { stressEffect, type StressEffect } from "./hits";
import { Neighbourhood } from "./neighbourhood";

const MOST_HITS = 12;

/** A result is scrolled to once, when it arrives, and not each time the step is opened. */
const seen = new WeakSet<StressRun>();

export const StressResult = memo(function StressResult({ stressRun }: { readonly stressRun: StressRun }): ReactElement {
  const pane = usePane();
  const top = useRef<HTMLDivElement>(null);
  useEffect(() => {
    if (!seen.has(stressRun)) top.current?.scrollIntoView();
    seen.add(stressRun);
  }, [stressRun]);

  const { input, stressed } = stressRun;
  const { book } = input.reading;
  const effect = stressEffect(stressRun);
  const hits = effect.hits.slice(0, MOST_HITS);
  return (
    <div ref={top} className="cc-stack cc-arrival">
      <Cost stressRun={stressRun} effect={effect} />
      {effect.failed.length > 0 && hits.length > 0 && (
        <Neighbourhood book={book} coupling={stressed.calibration.coupling} failed={effect.failed} hits={hits} />
      )}
      {hits.length === 0 ? (
        <p>No other obligor's PD moves by more than the noise of the simulation.</p>
      ) : (
        <Table
          label="Hardest hit"
          headers={["Hardest hit", "PD", "Expected loss"]}
          rows={hits.map(({ obligor, pdBefore, pdAfter, extraLoss }, rank) => [
            `${rank + 1}. ${obligorLabel(book, obligor)}`,
            <Noted key="pd" note={`from ${formatPercent(pdBefore)}`}>
              {formatPercent(pdAfter)}
            </Noted>,
            formatSigned(extraLoss),
          ])}
        />
      )}
      {stressed.warnings.map((warning) => (
        <Message key={warning} intent="warning">
          {warning}
        </Message>
      ))}
      <div>
        <JobButton onClick={() => writeStress(pane)}>Write the stress result</JobButton>
      </div>
    </div>
  );
});

function Cost({ stressRun, effect }: { readonly stressRun: StressRun; readonly effect: StressEffect }): ReactElement {
  const { input, stressed, before } = stressRun;
  const { eta0, months } = input.settings;
  const { failed, cost, ownCost } = effect;
  const names = listed(failed, (obligor) => obligorLabel(input.reading.book, obligor));
  const year = eta0 === null ? "averaged over all years" : `in ${economyName(eta0)}`;
  const [was, is] = [before, stressed].map(({ contagion }) => formatCompact(contagion.el.value));
  const parts: [string, string][] = [
    ["Their own loss", formatSigned(ownCost)],
    ["Loss to others", formatSigned(cost.value - ownCost)],
  ];
  return (
    <section className="cc-card cc-stack" aria-label="Cost of the stress">
      <h2>{failed.length > 0 ? `If ${names} ${failed.length > 1 ? "fail" : "fails"} today` : `The cost ${year}`}</h2>
      <Figures figures={[["Extra loss", formatSigned(cost.value)], ...(failed.length > 0 ? parts : [])]} />
      <Quiet>
        Expected loss over {formatHorizon(months)} goes from {was} to {is},{" "}
        {failed.length > 0 ? year : "against the average of all years"}. From {counted(stressed.scenarios, "scenario")},
        with a standard error of {formatMargin(cost)}.
      </Quiet>
    </section>
  );
}
