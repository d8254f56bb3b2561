import type { Field, Table } from "../layout/table";
import { readIds } from "../portfolio/identity";
import type { Portfolio } from "../portfolio/portfolio";
import type { Reporter } from "../problems";
import { looseKey } from "../text";
import { quoted } from "../wording";

/** Stands for an id that is no obligor's. */
export const UNKNOWN = 0xffffffff;
const SEVERAL = -1;

/** Finds the obligors that a Links table names: by id, or failing that by a like id or a name, if only one fits. */
export class PartnerFinder {
  private fallbacks: { byId: Map<string, number>; byName: Map<string, number> } | null = null;
  private readonly resolved = new Map<string, number>();
  private readonly reportUnknown: Reporter;
  private readonly reportLoose: Reporter;
  private hasNotedNames = false;

  constructor(
    private readonly table: Table,
    private readonly portfolio: Portfolio,
  ) {
    this.reportUnknown = table.log.series("error", "cell");
    this.reportLoose = table.log.series("warning", "id");
  }

  find(field: Field): Uint32Array {
    const { indexOf } = this.portfolio.identity;
    const ids = readIds(this.table, field);
    const obligors = new Uint32Array(ids.length);
    ids.forEach((id, i) => {
      if (!id) obligors[i] = UNKNOWN;
      // Links are mostly listed firm by firm, and the look-up is the slowest step in reading them.
      else if (id === ids[i - 1] && obligors[i - 1] !== UNKNOWN) obligors[i] = obligors[i - 1];
      else obligors[i] = indexOf?.get(id) ?? this.findLoosely(id, field, i);
    });
    return obligors;
  }

  private findLoosely(id: string, field: Field, i: number): number {
    const known = this.resolved.get(id);
    if (known !== undefined) return known;
    const { ids, names } = this.portfolio.identity;
    this.fallbacks ??= { byId: indexLoosely(ids), byName: indexLoosely(names ?? []) };
    const byId = this.fallbacks.byId.get(looseKey(id));
    const obligor = byId ?? this.fallbacks.byName.get(looseKey(id));

    if (obligor === undefined || obligor === SEVERAL) {
      const fault =
        obligor === SEVERAL
          ? "could be several obligors. Use the id as the portfolio has it."
          : "is not in the portfolio. Correct it, or add the firm there with an exposure of 0.";
      this.reportUnknown(() => ({ cell: field.at(i), message: `${quoted(id)} ${fault}` }));
      return UNKNOWN;
    }
    if (byId !== undefined) {
      this.reportLoose(() => ({
        cell: field.at(i),
        message: `${quoted(id)} was taken for the portfolio's ${quoted(ids[obligor])}.`,
      }));
    } else if (!this.hasNotedNames) {
      this.hasNotedNames = true;
      this.table.log.note(field.at(i), `${quoted(id)} is no id, so it and others like it were matched by name.`);
    }
    this.resolved.set(id, obligor);
    return obligor;
  }
}

function indexLoosely(labels: readonly string[]): Map<string, number> {
  const index = new Map<string, number>();
  labels.forEach((label, position) => {
    const key = looseKey(label);
    index.set(key, index.has(key) ? SEVERAL : position);
  });
  return index;
}
