/** The firms that default in one scenario, each with its month, from 1. Reused from one scenario to the next. */
export class Defaults {
  readonly firm: Uint32Array;
  readonly month: Uint16Array;
  count = 0;

  constructor(firms: number) {
    this.firm = new Uint32Array(firms);
    this.month = new Uint16Array(firms);
  }

  add(firm: number, month: number): void {
    this.firm[this.count] = firm;
    this.month[this.count++] = month;
  }

  /** Σ amounts[i] over the firms in default. */
  total(amounts: Float64Array): number {
    const { firm, count } = this;
    let total = 0;
    for (let k = 0; k < count; k++) total += amounts[firm[k]];
    return total;
  }
}
