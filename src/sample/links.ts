import type { Dice } from "./dice";
import type { Firm } from "./firms";
import { PD_FLOOR } from "./ratings";

export interface SampleLink {
  readonly defaulter: Firm;
  readonly affected: Firm;
  readonly conditionalPd: number;
  readonly relationship: string;
}

/** Each kind of link multiplies the affected firm's odds of default by a factor in this range. */
const KINDS = {
  parent: { relationship: "Subsidiary loses its parent", odds: [15, 40] },
  subsidiary: { relationship: "Parent loses a subsidiary", odds: [2, 4] },
  customer: { relationship: "Supplier loses a customer", odds: [2, 6] },
  supplier: { relationship: "Customer loses a key supplier", odds: [1.3, 2.2] },
  competitor: { relationship: "Competitor gains market share", odds: [0.6, 0.9] },
} as const;

/** Made-up group, supply and competitor links, in the order of their defaulters. */
export function makeLinks(firms: readonly Firm[], dice: Dice): SampleLink[] {
  const links = new Map<string, SampleLink>();

  function link(defaulter: Firm, affected: Firm, { relationship, odds }: (typeof KINDS)[keyof typeof KINDS]): void {
    const key = `${defaulter.id} ${affected.id}`;
    const { pd } = affected.grade;
    const newOdds = (pd / (1 - pd)) * dice.between(odds[0], odds[1]);
    const conditionalPd = Math.round((newOdds / (1 + newOdds)) * 10_000) / 10_000;
    if (links.has(key) || conditionalPd < PD_FLOOR || conditionalPd === pd) return;
    links.set(key, { defaulter, affected, conditionalPd, relationship });
  }

  for (const firm of firms) {
    if (!firm.parent) continue;
    link(firm.parent, firm, KINDS.parent);
    link(firm, firm.parent, KINDS.subsidiary);
  }
  for (const firm of firms) {
    const outsiders = firms.filter((other) => groupOf(other) !== groupOf(firm));
    const buyers = outsiders.filter((other) => firm.sector.customers.includes(other.sector.name));
    for (let left = dice.count(1, 3); left > 0; left--) {
      // Large, sound firms have more suppliers, which gives the network its hubs.
      const customer = dice.pick(buyers, ({ ead, grade }) => ead * grade.size);
      link(customer, firm, KINDS.customer);
      if (dice.chance(0.3 * firm.grade.size)) link(firm, customer, KINDS.supplier);
    }
    const rivals = outsiders.filter((other) => other.sector === firm.sector && other.trade === firm.trade);
    if (rivals.length > 0 && dice.chance(0.25)) {
      const rival = dice.pick(rivals);
      link(firm, rival, KINDS.competitor);
      link(rival, firm, KINDS.competitor);
    }
  }
  return [...links].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, each]) => each);
}

function groupOf(firm: Firm): Firm {
  return firm.parent ?? firm;
}
