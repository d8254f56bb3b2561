import { normalCdf, normalPdf } from "../../src/math/normal";
import { dot, sum } from "../../src/math/vector";

/** A few firms that are linked only to each other, repeated `copies` times. Losses are whole numbers. */
export interface Cluster {
  readonly theta: readonly number[];
  readonly loss: readonly number[];
  /** Defaulter, affected and coupling. */
  readonly links: readonly (readonly number[])[];
  readonly copies: number;
}

export interface Economy {
  readonly rho: number;
  readonly months: number;
  /** Of the trapezoid rule in η0: no more than the spread of η0 among scenarios of equal loss. */
  readonly step: number;
}

const NEGLIGIBLE = 1e-14;

function statesOfEconomy(step: number) {
  const etas = Array.from({ length: Math.round(14 / step) }, (_, k) => -6.5 + k * step);
  return etas.map((eta0) => ({ eta0, weight: step * normalPdf(eta0) }));
}

const includes = (set: number, firm: number) => (set >> firm) & 1;
const totalOver = (set: number, amounts: readonly number[]) =>
  sum(amounts.map((amount, i) => amount * includes(set, i)));

/** The cluster's Markov chain given η0: after each month, the chance of each set of defaults, as a bit mask. */
function chain({ theta, links }: Cluster, { rho, months }: Economy, eta0: number, start = 0) {
  const sets = 1 << theta.length;
  const moves = Array.from({ length: sets }, (_, set) =>
    theta.reduce(
      (outcomes, own, i) => {
        const load = sum(links.map(([from, to, coupling]) => (to === i ? coupling * includes(set, from) : 0)));
        const p = includes(set, i) ? 1 : normalCdf((load + Math.sqrt(rho) * eta0 - own) / Math.sqrt(1 - rho));
        return [...outcomes.map((chance) => chance * (1 - p)), ...outcomes.map((chance) => chance * p)];
      },
      [1],
    ),
  );
  const history = [new Float64Array(sets).fill(1, start, start + 1)];
  for (let month = 0; month < months; month++) {
    const next = new Float64Array(sets);
    history[month].forEach((chance, set) => moves[set].forEach((move, to) => (next[to] += chance * move)));
    history.push(next);
  }
  return history;
}

/** The chances of the losses from `first` up. */
interface Law {
  readonly first: number;
  readonly chance: Float64Array;
}

function plusCluster({ first, chance }: Law, ends: Float64Array, losses: readonly number[]): Law {
  const byLoss = new Map<number, number>();
  ends.forEach((p, set) => byLoss.set(losses[set], (byLoss.get(losses[set]) ?? 0) + p));
  const next = new Float64Array(chance.length + losses[losses.length - 1]);
  for (const [loss, p] of byLoss) for (let k = 0; k < chance.length; k++) next[k + loss] += p * chance[k];
  let [low, high] = [0, next.length];
  while (next[low] < NEGLIGIBLE) low++;
  while (next[high - 1] < NEGLIGIBLE) high--;
  return { first: first + low, chance: next.subarray(low, high) };
}

/** True values for a book of clusters, with no sampling and none of the engine's code. Arrays are by cluster and firm. */
export function solveClusters(clusters: readonly Cluster[], economy: Economy, q: number) {
  const lossOfSet = clusters.map(({ loss }) =>
    Array.from({ length: 1 << loss.length }, (_, set) => totalOver(set, loss)),
  );
  const chanceOfLoss = new Float64Array(1 + sum(clusters.map(({ loss, copies }) => sum(loss) * copies)));
  const pd = clusters.map(({ loss }) => loss.map(() => 0));
  const defaultsByMonth = new Float64Array(economy.months);

  const states = statesOfEconomy(economy.step).map(({ eta0, weight }) => {
    const ends = clusters.map((cluster, c) => {
      const history = chain(cluster, economy, eta0);
      const ones = cluster.loss.map(() => 1);
      const counts = lossOfSet[c].map((_, set) => totalOver(set, ones));
      for (let month = 0; month < economy.months; month++) {
        defaultsByMonth[month] +=
          weight * cluster.copies * (dot(history[month + 1], counts) - dot(history[month], counts));
      }
      history[economy.months].forEach((p, set) => ones.forEach((_, i) => (pd[c][i] += weight * p * includes(set, i))));
      return history[economy.months];
    });
    // For each cluster, the law of the loss on all the book but one copy of it.
    const rests = clusters.map((_, without) => {
      let law: Law = { first: 0, chance: Float64Array.of(1) };
      clusters.forEach(({ copies }, c) => {
        for (let copy = c === without ? 1 : 0; copy < copies; copy++) law = plusCluster(law, ends[c], lossOfSet[c]);
      });
      return law;
    });
    const whole = plusCluster(rests[0], ends[0], lossOfSet[0]);
    whole.chance.forEach((p, k) => (chanceOfLoss[whole.first + k] += weight * p));
    return { weight, ends, rests };
  });

  const exceedance = (x: number) => sum(chanceOfLoss.subarray(Math.floor(x) + 1));
  let quantile = chanceOfLoss.length - 1;
  for (let beyond = 0; beyond + chanceOfLoss[quantile] <= 1 - q; quantile--) beyond += chanceOfLoss[quantile];
  const atomShare = (1 - q - exceedance(quantile)) / chanceOfLoss[quantile];

  const contributions = clusters.map(({ loss }) => loss.map(() => 0));
  for (const { weight, ends, rests } of states) {
    rests.forEach(({ first, chance }, c) =>
      ends[c].forEach((p, set) => {
        const at = quantile - lossOfSet[c][set] - first;
        const inTail = sum(chance.subarray(Math.max(0, at + 1))) + atomShare * (chance[at] ?? 0);
        clusters[c].loss.forEach(
          (loss, i) => (contributions[c][i] += (weight * p * inTail * loss * includes(set, i)) / (1 - q)),
        );
      }),
    );
  }
  const el = sum(chanceOfLoss.map((p, loss) => p * loss));
  const es = quantile + sum(chanceOfLoss.map((p, loss) => p * Math.max(0, loss - quantile))) / (1 - q);
  return { el, quantile, var: quantile - el, es, exceedance, pd, defaultsByMonth, contributions };
}

/** The extra expected loss on the rest of the cluster if `firm` defaults today. */
export function lossSpreadBy(firm: number, cluster: Cluster, economy: Economy) {
  const others = cluster.loss.map((loss, i) => (i === firm ? 0 : loss));
  const lossFrom = (eta0: number, start: number) =>
    sum(chain(cluster, economy, eta0, start)[economy.months].map((p, set) => p * totalOver(set, others)));
  return sum(
    statesOfEconomy(economy.step).map(({ eta0, weight }) => weight * (lossFrom(eta0, 1 << firm) - lossFrom(eta0, 0))),
  );
}
