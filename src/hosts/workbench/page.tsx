import { useEffect, useRef, useState, type ChangeEvent, type ReactElement } from "react";
import "./page.css";
import { Session, type Notice, type WorkbenchParts } from "./session";

export function WorkbenchPage({ parts }: { parts: WorkbenchParts }): ReactElement {
  const sheetElement = useRef<HTMLDivElement>(null);
  const paneElement = useRef<HTMLDivElement>(null);
  const fileInput = useRef<HTMLInputElement>(null);
  const session = useRef<Session>();
  const [fileName, showFileName] = useState("");
  const [cellError, showCellError] = useState<string | null>(null);
  const [notice, setNotice] = useState<Notice | null>(null);
  const [busy, setBusy] = useState(false);

  useEffect(() => {
    if (!sheetElement.current || !paneElement.current) return;
    session.current ??= new Session(sheetElement.current, paneElement.current, parts, { showFileName, showCellError });
  }, [parts]);

  async function work(doing: string, job: (session: Session) => Promise<Notice | null>): Promise<void> {
    if (!session.current) return;
    setBusy(true);
    setNotice({ level: "info", text: doing });
    setNotice(await job(session.current));
    setBusy(false);
  }

  function open({ target }: ChangeEvent<HTMLInputElement>): void {
    const file = target.files?.[0];
    // Or choosing the same file again would do nothing.
    target.value = "";
    if (file) void work(`Opening ${file.name}…`, (session) => session.open(file));
  }

  return (
    <div className="workbench">
      <header className="workbench-header">
        <img src="assets/icon-32.png" alt="" width={20} height={20} />
        <span className="workbench-title">Credit Contagion workbench</span>
        <span className="workbench-file">{fileName}</span>
        <span className="workbench-hint">Your data stays on this computer</span>
        <button disabled={busy} onClick={() => fileInput.current?.click()}>
          Open…
        </button>
        <button disabled={busy} onClick={() => void work("Saving…", (session) => session.save())}>
          Save a copy
        </button>
        <input ref={fileInput} type="file" accept=".xlsx,.xlsm,.xls,.csv,.tsv,.txt" hidden onChange={open} />
      </header>
      <section className="workbench-main" aria-label="Spreadsheet">
        <div role="status">
          {notice && (
            <p className={`workbench-notice workbench-${notice.level}`}>
              <span>{notice.text}</span>
              {!busy && <button onClick={() => setNotice(null)}>Dismiss</button>}
            </p>
          )}
        </div>
        <div className="workbench-sheet" ref={sheetElement} />
        <div className="workbench-cell-error" role="status">
          {cellError && <p className="workbench-notice workbench-error">{cellError}</p>}
        </div>
      </section>
      <div className="workbench-pane" ref={paneElement} />
    </div>
  );
}
