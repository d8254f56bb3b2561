import type { ReactElement } from "react";
import type { Estimate } from "../../../src/math/estimate";
import { formatChange, formatCompact, formatHorizon, formatOdds, relativeChange } from "../../../src/report/format";
import { hasContagion, measureName } from "../../../src/report/wording";
import type { Run } from "../../../src/run/run";
import type { SimulationResult } from "../../../src/simulation/result";
import { Quiet } from "../../components/layout";
import { Bar } from "../../components/table";
import { formatMargin } from "../../format";

export function Headline({ run: { result, settings } }: { readonly run: Run }): ReactElement {
  const { contagion, standalone } = result;
  const top = Math.max(contagion.var.value, standalone.var.value);
  return (
    <section className="cc-card cc-stack" aria-label="Headline">
      <div>
        <h2>
          {measureName("var", settings.q)}, {formatHorizon(settings.months)}
        </h2>
        <Quiet>The {formatOdds(1 - settings.q)} loss, less the expected loss.</Quiet>
      </div>
      {hasContagion(result) ? (
        <>
          <div className="cc-pair cc-comparison">
            <Figure label="With contagion" estimate={contagion.var} share={contagion.var.value / top} />
            <Figure label="Without" estimate={standalone.var} share={standalone.var.value / top} isStandalone />
          </div>
          <Added result={result} />
        </>
      ) : (
        <>
          <Figure label="Without contagion" estimate={standalone.var} share={1} isStandalone />
          <p>To see what contagion adds, add a Links table, or draw a network under Settings.</p>
        </>
      )}
    </section>
  );
}

interface FigureProps {
  readonly label: string;
  readonly estimate: Estimate;
  readonly share: number;
  readonly isStandalone?: boolean;
}

function Figure({ label, estimate, share, isStandalone }: FigureProps): ReactElement {
  return (
    <div>
      <p>{label}</p>
      <p>
        <span className="cc-headline">{formatCompact(estimate.value)}</span>{" "}
        <span className="cc-quiet">{formatMargin(estimate)}</span>
      </p>
      <Bar share={share} isStandalone={isStandalone} />
    </div>
  );
}

function Added({ result: { added, contagion, standalone } }: { readonly result: SimulationResult }): ReactElement {
  const { value, se } = added.var;
  const change = relativeChange(standalone.var.value, contagion.var.value);
  return (
    <p>
      Contagion {value < 0 ? "takes off" : "adds"}{" "}
      <strong>
        {formatCompact(Math.abs(value))}
        {change !== null && ` (${formatChange(change)})`}
      </strong>
      {Math.abs(value) < 2 * se && ", which is within the noise of the simulation"}.
    </p>
  );
}
