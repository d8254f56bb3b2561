/**
 * A failure that the user can act on: bad input, a limit, or a solver that did not converge.
 * The message names the cause and the fix. Any other error is a defect of ours.
 */
export class InputError extends Error {
  override readonly name: string = "InputError";
}

/** The input is valid, but no answer exists for it. Worksheet functions show #N/A. */
export class NoAnswerError extends InputError {
  override readonly name: string = "NoAnswerError";
}

export class CancelledError extends Error {
  override readonly name: string = "CancelledError";

  constructor(message = "Cancelled.") {
    super(message);
  }
}

export function messageOf(error: unknown): string {
  if (typeof error === "object" && error !== null && "message" in error) return String(error.message);
  return String(error);
}
