import { InputError } from "../errors";
import { DEFAULT_SETTINGS, type Settings } from "../simulation/settings";
import { TABLE_KINDS, type Hints } from "../tables/book";
import { describePlace, type Grid } from "../tables/grid";
import { HINT_NAMES, hintEntries, withHint } from "./hints";
import type { Entry } from "./option-readers";
import { UNSET, parseSettings } from "./options";
import { parsePlace, type TableAreas } from "./places";
import type { Run } from "./run";

/** Records are kept in users' workbooks: every later release must read this format. */
const RECORD_FORMAT = 1;

const SETTING_LABELS: Record<keyof Settings, string> = {
  rho: "Monthly link to the economy, ρ",
  q: "Confidence level",
  basis: "What the PDs mean",
  months: "Horizon in months",
  rate: "Yearly discount rate",
  floor: "Least PD",
  severity: "Loss on default",
  scenarios: "Scenarios",
  seed: "Random seed",
  sampling: "Sampling",
  eta0: "State of the economy, η0",
  defaulted: "In default today",
  j0: "Drawn network: mean coupling",
  j: "Drawn network: spread of couplings",
  connectivity: "Drawn network: partners a firm",
  alpha: "Drawn network: symmetry",
  graph: "Drawn network: shape",
};
const HINT_LABELS = {
  column: "Column named by the user",
  unit: "Unit named by the user",
  decimal: "Decimal mark named by the user",
};

type Row = [label: string, value: string | number];

/** All that it takes to repeat a run. Each label ends in a key in brackets, and only the key is read back. */
export function recordRows(run: Run): Row[] {
  const row = (label: string, key: string, value: string | number): Row => [`${label} (${key})`, value];
  const { sectors, obligors } = run.reading.book;
  const labels = { ...SETTING_LABELS, ...(sectors && { rho: "Monthly ρ, replaced by the sectors' own" }) };
  const sectorRhos = Array.from(sectors?.rho ?? [], (rho, sector) =>
    row(`Monthly ρ of ${obligors.sector?.labels[sector]}`, "sector", rho),
  );
  const settings = (Object.keys(SETTING_LABELS) as (keyof Settings)[]).flatMap((name) => {
    const values = [run.settings[name] ?? UNSET[name as keyof typeof UNSET]].flat();
    return values.map((value) => row(labels[name], name, value));
  });
  const tables = Object.values(run.reading.tables).map(({ kind, area }) =>
    row("Source range", kind, describePlace(area)),
  );
  return [
    row("Finished, UTC", "finished", run.finishedAt.slice(0, 19).replace("T", " ")),
    row("Add-in version", "version", run.version),
    ...settings,
    ...sectorRhos,
    ...tables,
    ...hintEntries(run.hints).map(([name, text]) => row(HINT_LABELS[name], name, text)),
    row("SHA-256 of the inputs", "fingerprint", run.fingerprint),
    row("Format of this record", "record", RECORD_FORMAT),
  ];
}

export interface RunRecord {
  readonly settings: Settings;
  readonly hints: Hints;
  readonly areas: TableAreas;
  readonly fingerprint: string;
  readonly version: string;
}

/** null if the grid holds no run record. A damaged or newer one is an error. */
export function readRecord(grid: Grid): RunRecord | null {
  const entries = grid.cells.flatMap(([label, cell]): Entry[] => {
    const key = typeof label === "string" && /\((\w+)\)$/.exec(label)?.[1];
    return key ? [[key, typeof cell === "object" && cell && "fraction" in cell ? cell.fraction : (cell ?? "")]] : [];
  });
  const valuesOf = (key: string): string[] =>
    entries.filter(([name]) => name === key).map(([, value]) => String(value));
  const label = (key: string): string => `${grid.sheet}, the row "(${key})"`;
  const required = (key: string): string => {
    if (!valuesOf(key)[0])
      throw new InputError(`${label(key)} is missing or blank. Use a copy of the record that is whole.`);
    return valuesOf(key)[0];
  };

  if (valuesOf("record").length === 0) return null;
  if (Number(required("record")) !== RECORD_FORMAT) {
    throw new InputError(`${grid.sheet}: this run record is from a later release. Update the add-in to repeat it.`);
  }

  const singles = Object.keys(SETTING_LABELS).filter((name) => name !== "defaulted");
  const settings: Entry[] = [
    ...singles.map((name): Entry => [name, required(name)]),
    ["defaulted", valuesOf("defaulted")],
  ];
  let hints: Hints = {};
  for (const name of HINT_NAMES) {
    for (const text of valuesOf(name)) hints = withHint(hints, name, text, label(name));
  }
  return {
    settings: parseSettings(settings, DEFAULT_SETTINGS, label),
    hints,
    areas: Object.fromEntries(TABLE_KINDS.flatMap((kind) => valuesOf(kind).map((text) => [kind, parsePlace(text)]))),
    fingerprint: required("fingerprint"),
    version: required("version"),
  };
}
