const encoder = new TextEncoder();
/** Strings come in so many forms inside V8 that it would look this method up afresh for every character. */
const { charCodeAt } = String.prototype;
/** No UTF-16 unit takes more in UTF-8. */
const MOST_BYTES_A_UNIT = 3;

/** Gathers text as UTF-8. For millions of short pieces, that takes half the time of joining them as strings. */
export class Utf8Buffer {
  length = 0;
  private bytes: Uint8Array = new Uint8Array(0);
  private spare: Uint8Array = new Uint8Array(0);

  write(text: string): void {
    const units = text.length;
    const needed = this.length + MOST_BYTES_A_UNIT * units;
    if (needed > this.bytes.length) this.grow(Math.max(2 * needed, this.spare.length));
    const { bytes, length } = this;
    let allBits = 0;
    for (let k = 0; k < units; k++) allBits |= bytes[length + k] = charCodeAt.call(text, k);
    this.length += allBits < 0x80 ? units : encoder.encodeInto(text, bytes.subarray(length)).written;
  }

  /** Empties the buffer, and returns what it held. That is overwritten after the next call. */
  take(): Uint8Array {
    const held = this.bytes.subarray(0, this.length);
    [this.bytes, this.spare] = [this.spare, this.bytes];
    this.length = 0;
    return held;
  }

  private grow(size: number): void {
    const held = this.bytes;
    this.bytes = new Uint8Array(size);
    this.bytes.set(held);
  }
}
