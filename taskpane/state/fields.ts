import { InputError } from "../../src/errors";
import * as domains from "../../src/run/domains";
import { MAX_SCENARIOS, MIN_SCENARIOS } from "../../src/simulation/settings";
import { mayBeThousands, parseTyped, type NumberKind } from "./typed-number";

interface NumberField {
  readonly label: string;
  readonly kind: NumberKind;
  readonly domain: domains.Domain;
  /** The step that shows the box. */
  readonly step: "calibrate" | "simulate";
}

function field(step: NumberField["step"], label: string, kind: NumberKind, domain: domains.Domain): NumberField {
  return { step, label, kind, domain };
}

/** The shared domains word their fixes in fractions, which would mislead in a box that takes percent. */
function inPercent(rule: string, accepts: (value: number) => boolean): domains.Domain {
  return (value) => (accepts(value) ? null : `Enter a percentage ${rule}.`);
}

const referencePd = inPercent("from 0.0001 to 50", (pd) => pd >= 1e-6 && pd <= 0.5);
const floor = inPercent("from 0 to below 100, such as 0.05", (pd) => !domains.belowOne(pd));
const rate = inPercent("between −100 and 100", (value) => !domains.yearlyRate(value));
/** From 50, so that 0.999 is caught rather than read as 0.999%. */
const confidence = inPercent("from 50 to below 100, such as 99.9", (q) => q >= 0.5 && q < 1);

/** Every box in which a number is typed. */
export const FIELDS = {
  rho: field("calibrate", "Monthly correlation (ρ)", "fraction", domains.belowOne),
  assetCorrelation: field("calibrate", "Asset correlation", "fraction", domains.belowOne),
  referencePd: field("calibrate", "Convert at a PD of", "percent", referencePd),
  floor: field("calibrate", "Least PD (floor)", "percent", floor),
  q: field("simulate", "Confidence (q)", "percent", confidence),
  months: field("simulate", "Horizon in months (T)", "whole", domains.horizon),
  scenarios: field("simulate", "Scenarios", "whole", domains.wholeNumber(MIN_SCENARIOS, MAX_SCENARIOS)),
  seed: field("simulate", "Random seed", "whole", domains.wholeNumber(0, 2 ** 32 - 1)),
  rate: field("simulate", "Yearly discount rate (r)", "percent", rate),
  eta0: field("simulate", "State of the economy (η0)", "decimal", domains.stateOfEconomy),
  j0: field("simulate", "Mean impact (J0)", "decimal", domains.meanCoupling),
  j: field("simulate", "Spread of impact (J)", "decimal", domains.couplingSpread),
  connectivity: field("simulate", "Partners each (c)", "decimal", domains.positive),
  alpha: field("simulate", "Symmetry (α)", "decimal", domains.between(-1, 1)),
};

export type FieldName = keyof typeof FIELDS;
export const FIELD_NAMES = Object.keys(FIELDS) as FieldName[];

export function accepts(name: FieldName, value: number): boolean {
  return FIELDS[name].domain(value) === null;
}

/** The number in a box. Throws an `InputError` that says what to enter. */
export function readField(name: FieldName, typed: string): number {
  const { kind, domain } = FIELDS[name];
  const value = parseTyped(typed, kind);
  const fault = Number.isFinite(value) ? domain(value) : "This number is too large.";
  if (fault) throw new InputError(fault);
  if (kind === "decimal" && mayBeThousands(typed) && accepts(name, value * 1000)) {
    throw new InputError("This could be a decimal or thousands. Leave out the separator, or the last decimal.");
  }
  return value;
}
