import { Option, type Command } from "commander";
import { HINT_NAMES, withHint, type HintName } from "../run/hints";
import type { Entry } from "../run/option-readers";
import { DEFAULT_SETTINGS, type Settings } from "../simulation/settings";
import type { Hints } from "../tables/book";

const SETTING_HELP: Record<keyof Settings, [value: string, help: string]> = {
  rho: ["number", "monthly link to the economy; not Basel's asset correlation, which CREDIT.RHO converts"],
  q: ["level", "confidence level"],
  basis: ["name", "what the PDs mean: annual, observed, monthly or theta"],
  months: ["count", "the horizon, 1 to 360"],
  rate: ["rate", "yearly discount rate in VaR"],
  floor: ["pd", "the least PD; Basel III uses 0.0005"],
  severity: ["name", "fixed, uniform or beta (default: beta with an LGD standard deviation column, else fixed)"],
  scenarios: ["count", "number of scenarios"],
  seed: ["number", "random seed"],
  sampling: ["name", "importance or plain"],
  eta0: ["number", "fixes the economy: 0 is a normal year, 3.09 a 1-in-1,000 bad one"],
  defaulted: ["ids", "obligors to put in default today, with commas between them"],
  j0: ["number", "draws a network with this mean total coupling"],
  j: ["number", "draws a network with this spread of total coupling"],
  connectivity: ["number", "partners a firm in the drawn network"],
  alpha: ["number", "correlation of J_ij and J_ji in the drawn network"],
  graph: ["name", "the drawn network: random or scale-free"],
};

export type RunFlags = Partial<
  Record<keyof Settings | "ratings" | "links" | "sectors" | "out" | "repeat" | "threads", string>
> &
  Partial<Record<HintName | "table", string[]>> & { readonly json?: boolean };

function repeatable(flags: string, help: string): Option {
  return new Option(flags, help).argParser((value: string, earlier: string[] = []) => [...earlier, value]);
}

function settingOption(name: keyof Settings): Option {
  const [value, help] = SETTING_HELP[name];
  const usual = DEFAULT_SETTINGS[name];
  const flags = `--${name} <${value}>`;
  if (name === "defaulted") {
    return new Option(flags, help).argParser((ids: string, earlier?: string) => (earlier ? `${earlier},${ids}` : ids));
  }
  return new Option(flags, usual === null ? help : `${help} (default: ${usual})`);
}

export function addRunFlags(command: Command): Command {
  command
    .optionsGroup("Files:")
    .option("--ratings <file>", "the rating table")
    .option("--links <file>", "the links between obligors")
    .option("--sectors <file>", "sector factors and their correlations")
    .option("--out <report.xlsx>", "write the report")
    .option("--json", "print the results as JSON")
    .option(
      "--repeat <report.xlsx>",
      "take the settings from that report's run record, and check the tables against it",
    )
    .optionsGroup("Settings:");
  for (const name of Object.keys(SETTING_HELP) as (keyof Settings)[]) command.addOption(settingOption(name));
  return command
    .option("--threads <count>", "worker threads; the results do not depend on it")
    .optionsGroup("Reading the tables (each may be repeated):")
    .addOption(repeatable("--table <kind=place>", "where a table is, such as links=Sheet2!B4:D90, or links=none"))
    .addOption(repeatable("--column <role=header>", 'which column to use, such as portfolio.pd="PD 2024"'))
    .addOption(repeatable("--unit <role=unit>", "fraction, percent or bp, such as portfolio.pd=percent"))
    .addOption(repeatable("--decimal <mark>", "point or comma, for all tables or as links=comma"));
}

export function flagLabel(name: string): string {
  return `--${name}`;
}

export function settingEntries(flags: RunFlags): Entry[] {
  return Object.entries(flags).filter(([name]) => name in SETTING_HELP);
}

export function hintsFrom(flags: RunFlags, base: Hints): Hints {
  let hints = base;
  for (const name of HINT_NAMES) {
    for (const text of flags[name] ?? []) hints = withHint(hints, name, text, flagLabel(name));
  }
  return hints;
}
