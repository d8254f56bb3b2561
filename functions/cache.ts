interface Stored<T> {
  readonly arrays: readonly Float64Array[];
  readonly value: T;
  readonly weight: number;
}

/** Keeps the values most recently used, by the content of their inputs, within a bound on their number and size. */
export class ContentCache<T> {
  private readonly entries = new Map<string, Stored<T>>();
  private weight = 0;

  constructor(
    private readonly maxEntries: number,
    /** The most input numbers held at once. The latest entry stays even if it alone has more. */
    private readonly maxWeight = 4_000_000,
  ) {}

  /** `settings` must be plain JSON. The arrays are kept, and must not change afterwards. */
  get(settings: unknown, arrays: readonly Float64Array[], compute: () => T): T {
    const key = JSON.stringify([settings, arrays.map(checksum)]);
    const known = this.entries.get(key);
    const entry =
      known?.arrays.every((array, i) => sameNumbers(array, arrays[i])) === true
        ? known
        : { arrays, value: compute(), weight: arrays.reduce((sum, { length }) => sum + length, 0) };

    this.remove(key);
    for (const oldest of this.entries.keys()) {
      if (this.entries.size < this.maxEntries && this.weight + entry.weight <= this.maxWeight) break;
      this.remove(oldest);
    }
    this.entries.set(key, entry);
    this.weight += entry.weight;
    return entry.value;
  }

  private remove(key: string): void {
    this.weight -= this.entries.get(key)?.weight ?? 0;
    this.entries.delete(key);
  }
}

/** Only spreads the keys: a hit is then checked number by number. */
function checksum(array: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < array.length; i++) sum += array[i] * (i + 1);
  return sum;
}

function sameNumbers(a: Float64Array, b: Float64Array): boolean {
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}
