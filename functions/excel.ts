import { InputError } from "../src/errors";
import { CATALOGUE, type FunctionSpec } from "./catalogue";
import type { FunctionClient } from "./client";
import { resultError } from "./errors";
import type { ResultError } from "./values";

/** Past 5 MB, the cell would stay at #BUSY! for good. */
const MAX_RESULT_CHARACTERS = 4_500_000;

/** Must run before Excel's first calculation, or that gives #VALUE!. */
export function associateFunctions(call: FunctionClient): void {
  for (const spec of CATALOGUE) {
    for (const id of [spec.name, ...spec.aliases]) {
      CustomFunctions.associate(id, (...args: unknown[]) => invoke(call, spec, args));
    }
  }
}

async function invoke(call: FunctionClient, spec: FunctionSpec, args: unknown[]): Promise<unknown> {
  // The invocation comes last, which is not after our last parameter while Excel holds older metadata.
  const invocation = args.at(-1) as CustomFunctions.CancelableInvocation;
  const cancellation = new AbortController();
  invocation.onCanceled = (): void => cancellation.abort();
  try {
    const result = await call(spec.name, args.slice(0, -1).map(cloneable), cancellation.signal);
    if (typeof result === "number") return result;
    if (JSON.stringify(result).length > MAX_RESULT_CHARACTERS) {
      throw new InputError(
        "The result is more than Excel takes from one formula. Use a smaller range, or the pane's report.",
      );
    }
    return result.map((row) => row.map((cell) => (typeof cell === "object" ? excelError(cell) : cell)));
  } catch (error) {
    throw excelError(resultError(error));
  }
}

/** An Error loses its code on the way to a worker. */
function cloneable(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(cloneable);
  return value instanceof CustomFunctions.Error ? { error: value.code } : value;
}

function excelError({ error, message }: ResultError): CustomFunctions.Error {
  const { notAvailable, invalidValue } = CustomFunctions.ErrorCode;
  return new CustomFunctions.Error(error === "#N/A" ? notAvailable : invalidValue, message);
}
