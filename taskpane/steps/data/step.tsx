import { Link, Spinner } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { formatCompact, formatCount } from "../../../src/report/format";
import { TABLE_KINDS, type Book } from "../../../src/tables/book";
import { JobButton } from "../../components/controls";
import { Figures, Quiet } from "../../components/layout";
import { Message } from "../../components/message";
import { usePane, usePaneState } from "../../hooks";
import { hasPortfolio } from "../../state/derived";
import { Problems } from "./problems";
import { TableFold } from "./table-fold";
import { Welcome } from "./welcome";

export function DataStep(): ReactElement {
  const state = usePaneState();
  const { tables, isReading, isEdited, readFailure } = state;
  const failure = readFailure && (
    <Message intent="error" title="The workbook could not be read" actions={<ReadAgain />}>
      {readFailure}
    </Message>
  );
  if (!tables) return failure || <Spinner size="small" label="Looking for your tables" />;
  const { book, problems } = tables.reading;
  const errors = problems.filter(({ level }) => level === "error");
  const others = problems.filter(({ level }) => level !== "error");
  return (
    <>
      {failure}
      {isEdited && !isReading && !failure && (
        <Message intent="info" actions={<ReadAgain />}>
          The tables have changed since this was read. A run reads them again.
        </Message>
      )}
      {!hasPortfolio(state) && <Welcome />}
      {book && <Totals book={book} />}
      {errors.length > 0 && <Problems title="To fix before a run" problems={errors} />}
      {others.length > 0 && <Problems title="Worth a look" problems={others} />}
      <section aria-label="Tables">
        {TABLE_KINDS.map((kind) => (
          <TableFold key={kind} kind={kind} />
        ))}
      </section>
      <div className="cc-row">
        <ReadAgain />
        {isReading && <Spinner size="extra-tiny" aria-label="Reading" />}
      </div>
    </>
  );
}

function ReadAgain(): ReactElement {
  const { tables } = usePane();
  return <JobButton onClick={() => tables.refresh()}>Read the tables again</JobButton>;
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
