import type { ReactElement, ReactNode } from "react";

interface TableProps {
  readonly label: string;
  readonly headers: readonly string[];
  /** Gives the first column all spare width, for its bars. */
  readonly isRanking?: boolean;
  /** The first cell of a row names it. */
  readonly rows: readonly (readonly ReactNode[])[];
}

export function Table({ label, headers, isRanking, rows }: TableProps): ReactElement {
  return (
    <table className={isRanking ? "cc-table is-ranking" : "cc-table"} aria-label={label}>
      <thead>
        <tr>
          {headers.map((header) => (
            <th key={header} scope="col">
              {header}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map(([name, ...cells], row) => (
          <tr key={row}>
            <th scope="row">{name}</th>
            {cells.map((cell, column) => (
              <td key={column}>{cell}</td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

/** A figure with a smaller line under it, such as its standard error. */
export function Noted({ children, note }: { readonly children: ReactNode; readonly note: string }): ReactElement {
  return (
    <>
      {children} <span className="cc-quiet">{note}</span>
    </>
  );
}

/** Only a picture of the figure beside it. */
export function Bar({
  share,
  isStandalone,
}: {
  readonly share: number;
  readonly isStandalone?: boolean;
}): ReactElement {
  const width = `${100 * Math.min(Math.max(share || 0, 0), 1)}%`;
  return <span className={isStandalone ? "cc-bar is-standalone" : "cc-bar"} style={{ width }} />;
}
