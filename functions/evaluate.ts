import { InputError, NoAnswerError } from "../src/errors";
import type { FunctionName } from "./catalogue";
import { resultError } from "./errors";
import type { Result, ResultError } from "./values";
import { BASEL, CONDPD, COUPLING, DEFAULTPROB, RHO, THETA } from "./worksheet/calibration";
import { MT, PATH, PHASE } from "./worksheet/dynamics";
import { FIT } from "./worksheet/fit";
import { CONTRIB, LOSSDIST, SUMMARY, SWEEP } from "./worksheet/loss-tables";
import { EXPECTEDLOSS, QUANTILE, SHORTFALL, VAR } from "./worksheet/measures";
import { NETWORKSTATS } from "./worksheet/network";
import { REVERSE, STRESSLOSS, STRESSPD } from "./worksheet/stress";

/** Every function but SIMULATE, which needs threads of its own. */
export type SolvedName = Exclude<FunctionName, "SIMULATE">;

export const SOLVED = {
  ...{ MT, PATH, PHASE },
  ...{ VAR, QUANTILE, SHORTFALL, EXPECTEDLOSS, SUMMARY, LOSSDIST, CONTRIB, SWEEP },
  ...{ STRESSLOSS, STRESSPD, REVERSE },
  ...{ THETA, DEFAULTPROB, COUPLING, CONDPD, RHO, BASEL, NETWORKSTATS, FIT },
} satisfies Record<SolvedName, (...args: never[]) => Result>;

const NOT_FINITE: ResultError = {
  error: "#VALUE!",
  message: "The result is too large to hold. Check the inputs for a number that is far out of scale.",
};

export function errorOf({ error, message }: ResultError): InputError {
  return error === "#N/A" ? new NoAnswerError(message) : new InputError(message);
}

/** Calls a function on the calling thread. Throws with the message that the cell would show. */
export function evaluate(name: SolvedName, args: readonly unknown[]): Result {
  let result: Result;
  try {
    result = (SOLVED[name] as (...values: unknown[]) => Result)(...args);
  } catch (error) {
    throw error instanceof InputError ? errorOf(resultError(error)) : error;
  }

  // Excel shows NaN and Infinity in a spilled result as 0.
  const rows = typeof result === "number" ? [[result]] : result;
  for (const row of rows) {
    for (let column = 0; column < row.length; column++) {
      if (typeof row[column] === "number" && !Number.isFinite(row[column])) row[column] = NOT_FINITE;
    }
  }
  // The message of a thrown error shows in more versions of Excel than that of a returned one.
  const lone = rows.length === 1 && rows[0].length === 1 && rows[0][0];
  if (typeof lone === "object") throw errorOf(lone);
  return result;
}
