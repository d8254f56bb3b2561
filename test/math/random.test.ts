import { normalCdf } from "../../src/math/normal";
import { keyedBits, Random, uniformFrom } from "../../src/math/random";
import { randomBeta } from "../../src/math/random-beta";

const DRAWS = 200_000;
const CELLS = 100;

/** Pearson's χ² of values that should be uniform, in standard deviations from its mean. */
function misfit(uniform: (draw: number) => number) {
  const counts = new Float64Array(CELLS);
  for (let draw = 0; draw < DRAWS; draw++) counts[Math.floor(CELLS * uniform(draw))]++;
  const chiSquared = counts.reduce((total, count) => total + (count - DRAWS / CELLS) ** 2 / (DRAWS / CELLS), 0);
  return Math.abs(chiSquared - (CELLS - 1)) / Math.sqrt(2 * (CELLS - 1));
}

/** Uniform if the two are independent uniforms. */
const jointly = (a: number, b: number) => (Math.floor(10 * a) + b) / 10;

const random = new Random(1, 0);
const firstOf = (seed: number, family: number, index: number) => {
  const own = new Random(seed, family);
  own.startStream(index);
  return own.uniform();
};

test.each<[string, (draw: number) => number]>([
  ["successive uniforms", () => jointly(random.uniform(), random.uniform())],
  ["exponentials", () => Math.exp(-random.exponential())],
  ["successive normals", () => jointly(normalCdf(random.normal()), normalCdf(random.normal()))],
  ["Beta(1, 4)", () => (1 - randomBeta(random, 1, 4)) ** 4],
  ["Beta(0.5, 0.5)", () => Math.asin(Math.sqrt(randomBeta(random, 0.5, 0.5))) / (Math.PI / 2 + 1e-15)],
  ["neighbouring streams", (draw) => jointly(firstOf(1, 2, 2 * draw), firstOf(1, 2, 2 * draw + 1))],
  [
    "keyed bits of neighbouring firms",
    () => {
      const key = random.bits();
      return jointly(uniformFrom(keyedBits(key, 7)), uniformFrom(keyedBits(key, 8)));
    },
  ],
])("%s have their distribution", (_, uniform) => {
  expect(misfit(uniform)).toBeLessThan(4);
});

test("exponentials have their tail beyond the ziggurat", () => {
  let beyond = 0;
  for (let draw = 0; draw < 5e6; draw++) if (random.exponential() > 9) beyond++;
  const expected = 5e6 * Math.exp(-9);
  expect(Math.abs(beyond - expected)).toBeLessThan(4 * Math.sqrt(expected));
});

test("a beta with tiny shapes is near 0 or 1, with the right mean", () => {
  const draws = Array.from({ length: 10_000 }, () => randomBeta(random, 3e-6, 7e-6));
  expect(Math.abs(draws.reduce((total, draw) => total + draw) / draws.length - 0.3)).toBeLessThan(0.02);
});

test("a stream is named by its seed, family and index, whatever was drawn before", () => {
  const own = new Random(5, 1);
  own.normal();
  own.startStream(0);
  expect(own.normal()).toBe(new Random(5, 1).normal());
  expect(new Set([firstOf(1, 2, 3), firstOf(2, 1, 3), firstOf(1, 3, 2), firstOf(2 ** 32 - 1, 2, 3)]).size).toBe(4);
});
