import type { ReactElement, ReactNode } from "react";
import type { Change } from "../state/derived";
import { Message } from "./message";

/** Shows a result, and says so if it no longer answers the tables and settings on the screen. */
export function MaybeStale({ change, children }: { change: Change | null; children: ReactNode }): ReactElement {
  return (
    <>
      {change && (
        <Message intent="warning" title="Out of date">
          The {change} have changed since this was computed.
        </Message>
      )}
      <div className={change ? "cc-stack is-wide cc-stale" : "cc-stack is-wide"}>{children}</div>
    </>
  );
}
