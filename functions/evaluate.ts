import { InputError, NoAnswerError } from "../src/errors";
import { resultError } from "./errors";
import type { Result, ResultError } from "./values";

const NOT_FINITE: ResultError = {
  error: "#VALUE!",
  message: "The result is too large to hold. Check the inputs for a number that is far out of scale.",
};

export function errorOf({ error, message }: ResultError): InputError {
  return error === "#N/A" ? new NoAnswerError(message) : new InputError(message);
}

export type WorksheetFunction = (...args: never[]) => Result;

/** Calls a function on the calling thread. Throws with the message that the cell would show. */
export function evaluate(call: WorksheetFunction, args: readonly unknown[]): Result {
  let result: Result;
  try {
    result = call(...(args as never[]));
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
