import { useContext, useEffect, useRef, type ReactElement } from "react";
import uPlot from "uplot";
import "uplot/dist/uPlot.min.css";
import { LookContext } from "../theme";
import { LINES, plotOptions, type Axes, type LineKind } from "./plot-options";

interface LineChartProps {
  readonly title: string;
  /** What the chart shows, for those who cannot see it. */
  readonly description: string;
  /** A constant: new axes make a new plot. */
  readonly axes: Axes;
  readonly x: readonly number[];
  /** One for each of `axes.lines`. A curve may stop short. */
  readonly curves: readonly (readonly number[])[];
}

export function LineChart({ title, description, axes, x, curves }: LineChartProps): ReactElement {
  const look = useContext(LookContext);
  const box = useRef<HTMLDivElement>(null);
  const plot = useRef<uPlot | null>(null);

  useEffect(() => {
    const element = box.current as HTMLDivElement;
    const drawn = new uPlot(plotOptions(axes, element), [[], ...axes.lines.map(() => [])], element);
    const observer = new ResizeObserver(() => {
      if (element.clientWidth > 0) drawn.setSize({ width: element.clientWidth, height: element.clientHeight });
    });
    observer.observe(element);
    plot.current = drawn;
    return () => {
      observer.disconnect();
      drawn.destroy();
    };
  }, [axes, look]);

  useEffect(() => {
    plot.current?.setData([[...x], ...curves.map((curve) => x.map((_, point) => curve[point] ?? null))]);
  }, [axes, look, x, curves]);

  return (
    <figure className="cc-stack">
      <figcaption>
        <h3>{title}</h3>
        <ul className="cc-legend" aria-hidden>
          {axes.lines.map((kind) => (
            <LegendEntry key={kind} kind={kind} />
          ))}
        </ul>
      </figcaption>
      <div ref={box} className="cc-plot" role="img" aria-label={description} />
    </figure>
  );
}

function LegendEntry({ kind }: { readonly kind: LineKind }): ReactElement {
  const { label, color, dash } = LINES[kind];
  return (
    <li>
      <svg width="16" height="4">
        <path d="M0 2h16" stroke={`var(${color})`} strokeWidth="2" strokeDasharray={dash.join(" ")} />
      </svg>
      {label}
    </li>
  );
}
