import { NoAnswerError, messageOf } from "../src/errors";
import type { ResultError } from "./values";

/** Excel for Mac cuts longer messages. */
const MAX_MESSAGE_LENGTH = 199;

/** What a cell shows for a failure. Only these two codes can carry a message in Excel. */
export function resultError(error: unknown): ResultError {
  const message = messageOf(error);
  return {
    error: error instanceof NoAnswerError ? "#N/A" : "#VALUE!",
    message: message.length > MAX_MESSAGE_LENGTH ? `${message.slice(0, MAX_MESSAGE_LENGTH - 1)}…` : message,
  };
}
