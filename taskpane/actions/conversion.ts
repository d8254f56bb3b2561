import { messageOf } from "../../src/errors";
import type { WarmWorker } from "../host";
import { fieldValue } from "../state/form";
import type { Conversion, PaneState } from "../state/state";
import { follow, type Store } from "../state/store";

type Question = Omit<Conversion, "rho">;

function questionOf({ form }: PaneState): Question | null {
  const assetCorrelation = fieldValue(form, "assetCorrelation");
  const referencePd = fieldValue(form, "referencePd");
  if (form.source !== "asset" || assetCorrelation === null || referencePd === null) return null;
  return { assetCorrelation, referencePd };
}

export function convertToRho(worker: WarmWorker, question: Question, signal: AbortSignal): Promise<number> {
  const input = { pd: question.referencePd, assetCorrelation: question.assetCorrelation };
  return worker.call("rhoOfAssetCorrelation", input, signal);
}

/** Keeps `state.conversion` in step with the typed asset correlation. Returns the way to stop. */
export function followAssetCorrelation(worker: WarmWorker, store: Store<PaneState>): () => void {
  let latest = new AbortController();

  async function convert(): Promise<void> {
    latest.abort();
    const { signal } = (latest = new AbortController());
    const question = questionOf(store.get());
    if (!question) return;
    const rho = await convertToRho(worker, question, signal).catch((error) => ({ error: messageOf(error) }));
    if (!signal.aborted) store.set({ conversion: { ...question, rho } });
  }

  const stop = follow(store, questionOf, () => void convert());
  void convert();
  return () => {
    stop();
    latest.abort();
  };
}
