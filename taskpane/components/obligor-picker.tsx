import { Button, Field, Input } from "@fluentui/react-components";
import { Add12Regular, Dismiss12Regular, Search16Regular } from "@fluentui/react-icons";
import { useMemo, useRef, useState, type ReactElement } from "react";
import { obligorLabel } from "../../src/report/plots";
import type { Book } from "../../src/tables/book";
import { Quiet } from "./layout";
import { searchObligors } from "./obligor-search";

const MOST_MATCHES = 6;

interface ObligorPickerProps {
  readonly label: string;
  readonly book: Book | null;
  readonly ids: readonly string[];
  /** Offered until something is typed. */
  readonly suggestions?: { readonly title: string; readonly obligors: readonly number[] };
  onChange(ids: readonly string[]): void;
}

export function ObligorPicker({ label, book, ids, suggestions, onChange }: ObligorPickerProps): ReactElement {
  const [text, setText] = useState("");
  const input = useRef<HTMLInputElement>(null);
  const matches = useMemo(() => (book ? searchObligors(book, text, MOST_MATCHES) : []), [book, text]);
  const chosen = useMemo(() => ids.map((id) => ({ id, name: nameOf(book, id) })), [book, ids]);
  const isSearching = text.trim() !== "";
  const offered = (isSearching ? matches : (suggestions?.obligors ?? []))
    .map((obligor) => ({ id: book?.obligors.ids[obligor] ?? "", name: book?.names?.[obligor] }))
    .filter(({ id }) => !ids.includes(id));

  // The pressed button goes away, and must not take the focus with it.
  function change(next: readonly string[]): void {
    onChange(next);
    setText("");
    input.current?.focus();
  }

  return (
    <div className="cc-stack">
      <Field size="small" label={label}>
        <Input
          ref={input}
          size="small"
          autoComplete="off"
          placeholder="Name or ID"
          contentBefore={<Search16Regular />}
          value={text}
          onChange={(_, { value }) => setText(value)}
          onKeyDown={({ key }) => key === "Enter" && isSearching && offered[0] && change([...ids, offered[0].id])}
        />
      </Field>
      {chosen.length > 0 && (
        <ul className="cc-row" aria-label="Chosen obligors">
          {chosen.map(({ id, name }) => (
            <li key={id}>
              <Button
                size="small"
                shape="circular"
                appearance="primary"
                icon={<Dismiss12Regular />}
                iconPosition="after"
                aria-label={`Remove ${name}`}
                onClick={() => change(ids.filter((other) => other !== id))}
              >
                {name}
              </Button>
            </li>
          ))}
        </ul>
      )}
      <div role="status">
        {isSearching && offered.length === 0 && <Quiet>No other obligor matches.</Quiet>}
        {offered.length > 0 && <Quiet>{isSearching ? "Matches" : suggestions?.title}:</Quiet>}
      </div>
      {offered.length > 0 && (
        <ul className="cc-row">
          {offered.map(({ id, name }) => (
            <li key={id}>
              <Button size="small" shape="circular" icon={<Add12Regular />} onClick={() => change([...ids, id])}>
                {name ? `${name} (${id})` : id}
              </Button>
            </li>
          ))}
        </ul>
      )}
    </div>
  );
}

function nameOf(book: Book | null, id: string): string {
  if (!book) return id;
  const obligor = book.obligors.ids.indexOf(id);
  return obligor < 0 ? `${id} (not in the portfolio)` : obligorLabel(book, obligor);
}
