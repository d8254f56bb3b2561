import type { Random } from "../../src/math/random";
import type { LinkList } from "../../src/simulation/prepare/graph";

export interface LiteralModel {
  readonly theta: Float64Array;
  /** By firm. */
  readonly rho: Float64Array;
  readonly links: LinkList;
  readonly months: number;
  /** In default from the start. */
  readonly forced?: readonly number[];
}

/**
 * The paper's rule as written, sharing nothing with the engine but the generator: a fresh normal for every living firm
 * every month. Returns a function that plays one scenario, given the value of each firm's factor, and gives each
 * firm's month of default: 0 if it survives, −1 if it was in default from the start.
 */
export function literalLoop({ theta, rho, links, months, forced = [] }: LiteralModel, random: Random) {
  const firms = theta.length;
  const linksFrom = Array.from(theta, (): number[] => []);
  links.defaulter.forEach((defaulter, link) => linksFrom[defaulter].push(link));
  const loading = rho.map(Math.sqrt);
  const noise = rho.map((own) => Math.sqrt(1 - own));
  const load = new Float64Array(firms);
  const defaultMonth = new Int16Array(firms);

  return (factorOfFirm: (firm: number) => number) => {
    for (let i = 0; i < firms; i++) load[i] = loading[i] * factorOfFirm(i);
    defaultMonth.fill(0);
    for (const firm of forced) defaultMonth[firm] = -1;
    let fallen = forced;
    for (let month = 1; month <= months; month++) {
      for (const firm of fallen) for (const link of linksFrom[firm]) load[links.affected[link]] += links.coupling[link];
      const falling: number[] = [];
      for (let i = 0; i < firms; i++) {
        if (defaultMonth[i] === 0 && load[i] + noise[i] * random.normal() > theta[i]) {
          defaultMonth[i] = month;
          falling.push(i);
        }
      }
      fallen = falling;
    }
    return defaultMonth;
  };
}
