import { Link, Spinner } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { formatCompact, formatCount } from "../../../src/report/format";
import { TABLE_KINDS, type Book } from "../../../src/tables/book";
import { JobButton } from "../../components/controls";
import { Figures, Quiet } from "../../components/layout";
import { Message } from "../../components/message";
import { usePane, usePaneState } from "../../hooks";
import { Problems } from "./problems";
import { TableFold } from "./table-fold";
import { Welcome } from "./welcome";

export function DataStep(): ReactElement {
  const pane = usePane();
  const { tables, isReading, isEdited } = usePaneState();
  if (!tables) return <Spinner size="small" label="Looking for your tables" />;
  const { book, problems } = tables.reading;
  const errors = problems.filter(({ level }) => level === "error");
  const others = problems.filter(({ level }) => level !== "error");
  return (
    <>
      {!tables.areas.portfolio && errors.length === 0 && <Welcome />}
      {book && <Totals book={book} />}
      {errors.length > 0 && <Problems title="To fix before a run" problems={errors} />}
      {others.length > 0 && <Problems title="Worth a look" problems={others} />}
      <section aria-label="Tables">
        {TABLE_KINDS.map((kind) => (
          <TableFold key={kind} kind={kind} />
        ))}
      </section>
      {isEdited && !isReading && <Message intent="info">The tables have changed. A run reads them again.</Message>}
      <div className="cc-row">
        <JobButton onClick={() => pane.tables.read()}>Read the tables again</JobButton>
        {isReading && <Spinner size="extra-tiny" aria-label="Reading" />}
      </div>
    </>
  );
}

function Totals({ book }: { readonly book: Book }): ReactElement {
  const { store } = usePane();
  const { obligors, links, totalExposure, totalLoss } = book;
  return (
    <section className="cc-card cc-stack" aria-label="Totals">
      <Figures
        figures={[
          ["Obligors", formatCount(obligors.ids.length)],
          [totalExposure === null ? "Loss if all fail" : "Exposure", formatCompact(totalExposure ?? totalLoss)],
          ["Links", formatCount(links?.defaulter.length ?? 0)],
        ]}
      />
      <Quiet>
        Press <strong>Run</strong> for the risk with and without contagion, or first{" "}
        <Link inline onClick={() => store.set({ step: "calibrate" })}>
          check the assumptions
        </Link>
        .
      </Quiet>
    </section>
  );
}
