const END = -1;

/** For each month, the firms that were at some time due to default in it. A firm may be listed more than once. */
export class Calendar {
  private readonly latest: Int32Array;
  /** Two numbers an entry: the firm, and the entry before it in the same month. */
  private entries = new Int32Array(1024);
  private used = 0;

  constructor(months: number) {
    this.latest = new Int32Array(months + 1).fill(END);
  }

  add(firm: number, month: number): void {
    if (this.used === this.entries.length) {
      const larger = new Int32Array(2 * this.used);
      larger.set(this.entries);
      this.entries = larger;
    }
    this.entries[this.used] = firm;
    this.entries[this.used + 1] = this.latest[month];
    this.latest[month] = this.used;
    this.used += 2;
  }

  /** Removes and returns one of the month's firms; negative when none is left. */
  take(month: number): number {
    const entry = this.latest[month];
    if (entry === END) return END;
    this.latest[month] = this.entries[entry + 1];
    return this.entries[entry];
  }

  /** Frees the entries, once every month has been emptied. */
  recycle(): void {
    this.used = 0;
  }
}
