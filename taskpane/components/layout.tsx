import { ChevronRight16Regular } from "@fluentui/react-icons";
import { useEffect, useRef, type ReactElement, type ReactNode } from "react";

interface SectionProps {
  readonly title: string;
  readonly children: ReactNode;
}

export function Section({ title, children }: SectionProps): ReactElement {
  return (
    <section className="cc-stack">
      <h2>{title}</h2>
      {children}
    </section>
  );
}

interface FoldProps extends SectionProps {
  /** A line under the title, which shows while the rest is folded away. */
  readonly note?: string;
  /** Opens the fold whenever it turns true. Only the user closes it. */
  readonly needsAttention?: boolean;
}

export function Fold({ title, note, needsAttention, children }: FoldProps): ReactElement {
  const details = useRef<HTMLDetailsElement>(null);
  useEffect(() => {
    if (needsAttention && details.current) details.current.open = true;
  }, [needsAttention]);
  return (
    <details ref={details} className="cc-fold">
      <summary>
        <ChevronRight16Regular />
        <span>
          <strong>{title}</strong> {note && <span className="cc-quiet">{note}</span>}
        </span>
      </summary>
      <div className="cc-stack">{children}</div>
    </details>
  );
}

export function Quiet({ children }: { readonly children: ReactNode }): ReactElement {
  return <p className="cc-quiet">{children}</p>;
}

/** A few figures side by side, each under its label. */
export function Figures({ figures }: { readonly figures: readonly [label: string, value: string][] }): ReactElement {
  return (
    <dl className="cc-figures">
      {figures.map(([label, value]) => (
        <div key={label}>
          <dt className="cc-quiet">{label}</dt>
          <dd>{value}</dd>
        </div>
      ))}
    </dl>
  );
}
