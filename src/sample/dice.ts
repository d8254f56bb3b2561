const MODULUS = 2_147_483_647;
const MULTIPLIER = 48_271;

/**
 * Park and Miller's generator. It and the sample use only arithmetic that every JavaScript engine rounds alike
 * (no exp, log or pow), so the sample is the same everywhere.
 */
export class Dice {
  constructor(private state: number) {}

  /** Uniform on (low, high). */
  between(low: number, high: number): number {
    this.state = (this.state * MULTIPLIER) % MODULUS;
    return low + (high - low) * (this.state / MODULUS);
  }

  chance(probability: number): boolean {
    return this.between(0, 1) < probability;
  }

  /** A whole number from `least` to `most`. */
  count(least: number, most: number): number {
    return Math.floor(this.between(least, most + 1));
  }

  pick<T>(items: readonly T[], weightOf: (item: T) => number = () => 1): T {
    let left = this.between(0, 1) * items.reduce((sum, item) => sum + weightOf(item), 0);
    return items.find((item) => (left -= weightOf(item)) < 0) ?? items[items.length - 1];
  }
}
