import { useMemo } from "react";
import { useAnswer, usePane, usePaneState, type Answer } from "../../hooks";
import { currentConversion } from "../../state/derived";
import { fieldValue } from "../../state/form";

export interface Correlations {
  readonly rho: number;
  readonly assetCorrelation: number;
  readonly referencePd: number;
}

/** The correlation in force in both its forms, whichever was given; null while it is not known. */
export function useCorrelations(): Answer<Correlations> | null {
  const { worker } = usePane();
  const state = usePaneState();
  const { form } = state;
  const referencePd = fieldValue(form, "referencePd");
  const rho = { monthly: fieldValue(form, "rho"), history: form.fit?.rho.value ?? null, asset: null }[form.source];

  const fromRho = useAnswer(
    useMemo(() => {
      if (rho === null || referencePd === null) return null;
      return async (signal: AbortSignal) => {
        const assetCorrelation = await worker.call("assetCorrelationOfRho", { pd: referencePd, rho }, signal);
        return { rho, assetCorrelation, referencePd };
      };
    }, [worker, rho, referencePd]),
  );
  if (form.source !== "asset") return fromRho;

  const conversion = currentConversion(state);
  if (!conversion) return null;
  return typeof conversion.rho === "number" ? { value: { ...conversion, rho: conversion.rho } } : conversion.rho;
}
