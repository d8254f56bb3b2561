const { imul, log, sqrt } = Math;
const TO_UNIT = 2 ** -32;
const WARM_UP_DRAWS = 12;

/** A one-to-one scramble of 32 bits, in which every output bit depends on every input bit (Wellons's constants). */
function scramble(bits: number): number {
  bits = imul(bits ^ (bits >>> 16), 0x7feb352d);
  bits = imul(bits ^ (bits >>> 15), 0x846ca68b);
  return bits ^ (bits >>> 16);
}

/** A uniform on (0, 1) that depends on nothing but its arguments, so it need not be stored to be read again. */
export function keyedUniform(key: number, index: number): number {
  return ((scramble((imul(index, 0x9e3779b9) + key) | 0) >>> 0) + 0.5) * TO_UNIT;
}

/** Doty-Humphrey's SFC32 generator. Every (seed, family, index) of 32-bit whole numbers names a stream of its own. */
export class Random {
  // A typed array, because browsers box an integer field that needs all 32 bits.
  private readonly state = new Int32Array(4);
  private spareNormal = NaN;

  constructor(
    private readonly seed: number,
    private readonly family: number,
  ) {
    this.startStream(0);
  }

  startStream(index: number): void {
    const { state } = this;
    state[0] = scramble(this.seed);
    state[1] = scramble(this.family);
    state[2] = scramble(index);
    state[3] = 1;
    for (let draw = 0; draw < WARM_UP_DRAWS; draw++) this.bits();
    this.spareNormal = NaN;
  }

  /** 32 random bits, as a signed integer. */
  bits(): number {
    const { state } = this;
    const b = state[1];
    const c = state[2];
    const result = (((state[0] + b) | 0) + state[3]++) | 0;
    state[0] = b ^ (b >>> 9);
    state[1] = c + (c << 3);
    state[2] = ((c << 21) | (c >>> 11)) + result;
    return result;
  }

  /** On (0, 1), never at either end. */
  uniform(): number {
    return ((this.bits() >>> 0) + 0.5) * TO_UNIT;
  }

  /** With mean 1. */
  exponential(): number {
    return -log(this.uniform());
  }

  /** Standard normal, by Marsaglia's polar method. */
  normal(): number {
    const spare = this.spareNormal;
    if (!Number.isNaN(spare)) {
      this.spareNormal = NaN;
      return spare;
    }
    for (;;) {
      const x = 2 * this.uniform() - 1;
      const y = 2 * this.uniform() - 1;
      const radiusSquared = x * x + y * y;
      if (radiusSquared >= 1) continue;
      const scale = sqrt((-2 * log(radiusSquared)) / radiusSquared);
      this.spareNormal = y * scale;
      return x * scale;
    }
  }
}
