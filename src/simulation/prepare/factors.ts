import { InputError } from "../../errors";
import { correlationFault, type CorrelationFault, type SquareMatrix } from "../../math/correlation-matrix";
import type { Network } from "../../model/network";
import { nameSome } from "../naming";

/** The systematic factors of a run: one, or one for each sector. */
export interface Factors {
  /** By obligor: the factor that moves it. */
  readonly factorOf: Uint16Array;
  /** By factor. */
  readonly rho: Float64Array;
  readonly correlation: SquareMatrix;
}

export function factorsOf({ obligors, sectors }: Network, rho: number): Factors {
  const factorOf = new Uint16Array(obligors.pd.length);
  if (!sectors) return { factorOf, rho: Float64Array.of(rho), correlation: [[1]] };

  const labels = obligors.sector?.labels ?? [];
  if (!obligors.sector || sectors.rho.length !== labels.length || sectors.correlation.length !== labels.length) {
    throw new InputError("Sector factors need a sector for every obligor, and a ρ and correlations for every sector.");
  }
  const outside = labels.filter((_, k) => !(sectors.rho[k] >= 0 && sectors.rho[k] < 1));
  if (outside.length > 0) {
    throw new InputError(
      `ρ must be at least 0 and below 1. Correct it for ${nameSome(outside, (name) => `"${name}"`)}.`,
    );
  }
  const fault = correlationFault(sectors.correlation);
  if (fault)
    throw new InputError(`The sector correlations are no correlation matrix: ${describeFault(fault, labels)}.`);
  factorOf.set(obligors.sector.index);
  return { factorOf, rho: sectors.rho, correlation: sectors.correlation };
}

function describeFault(fault: CorrelationFault, labels: readonly string[]): string {
  if (fault.kind === "shape") return "give a row and a column for each sector";
  if (fault.kind === "indefinite") {
    return `they cannot all hold at once. Check those between ${nameSome(fault.rows, (row) => `"${labels[row]}"`)}`;
  }
  const rule = { range: "lie between −1 and 1", diagonal: "be 1", asymmetry: "be the same both ways" }[fault.kind];
  return `that of "${labels[fault.row]}" with "${labels[fault.column]}" must ${rule}`;
}

/** Applies `convert` to the values of each factor in turn, with that factor's ρ. Value k belongs to `factorAt(k)`. */
export function convertByFactor(
  values: Float64Array,
  rho: Float64Array,
  factorAt: (index: number) => number,
  convert: (values: Float64Array, rho: number) => Float64Array,
): Float64Array {
  if (rho.length === 1) return convert(values, rho[0]);
  const members = Array.from(rho, (): number[] => []);
  for (let index = 0; index < values.length; index++) members[factorAt(index)].push(index);
  const converted = new Float64Array(values.length);
  members.forEach((indices, factor) => {
    const own = new Float64Array(indices).map((index) => values[index]);
    convert(own, rho[factor]).forEach((value, position) => (converted[indices[position]] = value));
  });
  return converted;
}
