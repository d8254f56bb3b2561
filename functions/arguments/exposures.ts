import { InputError } from "../../src/errors";
import { anyNumber, notNegative, probability, shown } from "../../src/run/domains";
import type { Range } from "../values";
import {
  dropHeader,
  faultAt,
  readNumbers,
  requireLine,
  requireNumbers,
  shapeMismatch,
  shapeOf,
  type NumberRange,
  type Quantity,
} from "./numbers";
import type { Options } from "./options";

/** A PD on the chosen basis. */
export function pdQuantity(name: string, { basis }: Pick<Options, "basis">): Quantity {
  return basis === "theta"
    ? { name, domain: anyNumber, kind: "parameter" }
    : { name, domain: probability, kind: "rate" };
}

export function floored(pd: Float64Array, { floor }: Options): Float64Array {
  return floor > 0 ? pd.map((value) => Math.max(value, floor)) : pd;
}

/** PDs with an amount each: a loss, or a number of firms. */
export interface WeightedPds {
  /** After the floor. */
  readonly pd: Float64Array;
  readonly weight: Float64Array;
  /** Where in the input each came from. */
  readonly cells: Uint32Array;
  readonly input: NumberRange;
  readonly hasHeader: boolean;
}

/** Leaves out a header on top of both ranges, and each row whose two cells are both blank or zero. */
export function readWeightedPds(
  names: [pd: string, weight: string],
  pdRange: Range,
  weightRange: Range,
  options: Options,
): WeightedPds {
  const pd = readNumbers(pdQuantity(names[0], options), pdRange);
  const weight = readNumbers({ name: names[1], domain: notNegative, kind: "amount" }, weightRange);
  requireLine(pd);
  if (shapeOf(weight) !== shapeOf(pd)) throw shapeMismatch(weight, pd);
  const hasHeader = pd.header !== null && weight.header !== null;
  if (hasHeader) [pd, weight].forEach(dropHeader);
  [pd, weight].forEach(requireNumbers);

  const size = pd.values.length;
  const used = { pd: new Float64Array(size), weight: new Float64Array(size), cells: new Uint32Array(size) };
  let count = 0;
  for (let i = 0; i < size; i++) {
    const rowPd = pd.values[i];
    const rowWeight = weight.values[i];
    if (!rowPd && !rowWeight) continue;
    if (Number.isNaN(rowPd)) throw halfBlank(pd, weight, i);
    if (Number.isNaN(rowWeight)) throw halfBlank(weight, pd, i);
    used.pd[count] = rowPd;
    used.weight[count] = rowWeight;
    used.cells[count++] = i;
  }
  if (count === 0) throw new InputError(`${pd.name}: every row is blank or zero. Select the cells that hold the PDs.`);
  return {
    pd: floored(used.pd.subarray(0, count), options),
    weight: used.weight.subarray(0, count),
    cells: used.cells.subarray(0, count),
    input: pd,
    hasHeader,
  };
}

function halfBlank(blank: NumberRange, filled: NumberRange, index: number): InputError {
  const other = `${filled.name} is ${shown(filled.values[index])}`;
  return faultAt(
    blank,
    index,
    `this is blank, but ${other}. Fill it in, with 0 if that is meant, or leave the row out.`,
  );
}
