import { readFileSync } from "node:fs";
import { join } from "node:path";
import { SAMPLE_SETTINGS } from "../../src/sample/sample";
import { formOf, readForm } from "../../taskpane/state/form";
import { DEFAULT_SAVED, decodeSaved, encodeSaved, stateText, type Saved } from "../../taskpane/state/saved";

// Workbooks in the field hold this. Never edit the file: a later format gets a file of its own.
const VERSION_ONE = readFileSync(join(__dirname, "state-v1.json"), "utf8");

// eslint-disable-next-line @typescript-eslint/no-explicit-any
function edited(edit: (state: any) => unknown) {
  const state = JSON.parse(VERSION_ONE);
  edit(state);
  return JSON.stringify(state);
}

describe("saved state", () => {
  test("version 1 opens with nothing lost", () => {
    const { version, ...choices } = JSON.parse(VERSION_ONE);
    expect(version).toBe(1);
    expect(decodeSaved(VERSION_ONE)).toMatchObject(choices);
  });

  test("version 1 fills the boxes with valid values", () => {
    const saved = decodeSaved(VERSION_ONE) as Saved;
    const { values } = readForm(formOf(saved));
    expect(values?.correlation).toEqual(saved.correlation);
    expect({ ...values?.settings, rho: saved.settings.rho }).toEqual(saved.settings);
  });

  test("what is saved comes back, and is small", () => {
    const saved = decodeSaved(VERSION_ONE) as Saved;
    expect(decodeSaved(encodeSaved(saved))).toEqual(saved);
    expect(decodeSaved(stateText(SAMPLE_SETTINGS))).toEqual({ ...DEFAULT_SAVED, settings: SAMPLE_SETTINGS });
    expect(encodeSaved(saved).length).toBeLessThan(1000);
  });

  test("a later version is told from damage", () => {
    expect(decodeSaved('{"version":2,"anything":[]}')).toBe("newer");
  });

  test.each([
    ["cut short", VERSION_ONE.slice(0, 200)],
    ["empty", ""],
    ["no object", "null"],
    ["no version", edited((state) => delete state.version)],
    ["a missing setting", edited((state) => delete state.settings.rho)],
    ["a setting out of range", edited((state) => (state.settings.q = 99.9))],
    ["an unknown setting", edited((state) => (state.settings.copula = "t"))],
    ["an unknown table", edited((state) => (state.pins.collateral = null))],
    ["a negative row", edited((state) => (state.pins.portfolio.row = -1))],
    ["an unknown unit", edited((state) => (state.hints.portfolio.units.lgd = "permille"))],
    ["a hostile key", VERSION_ONE.replace('"links": null', '"__proto__": null')],
    ["an id that is no text", edited((state) => state.stress.failed.push(7))],
  ])("is damaged when %s", (_, text) => {
    expect(decodeSaved(text)).toBe("damaged");
  });
});
