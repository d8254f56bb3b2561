const DIGIT_BITS = 11;
const DIGIT_MASK = (1 << DIGIT_BITS) - 1;

/** The indices of `values`, largest value first, ties by index. A radix sort: linear in time. No value may be NaN. */
export function descendingOrder(values: Float64Array): Uint32Array {
  const size = values.length;
  const words = new Int32Array(values.buffer, values.byteOffset, 2 * size);
  let order = new Uint32Array(size);
  let spare = new Uint32Array(size);
  for (let i = 0; i < size; i++) order[i] = i;
  const digits = new Uint16Array(size);
  const starts = new Uint32Array(DIGIT_MASK + 2);

  // The low word of a double comes first on every platform that runs Excel or Node.
  for (let word = 0; word < 2; word++) {
    for (let shift = 0; shift < 32; shift += DIGIT_BITS) {
      starts.fill(0);
      for (let i = 0; i < size; i++) {
        // The bits of a negative double rise as it falls; those of a positive one do once they are flipped.
        const flip = words[2 * i + 1] < 0 ? 0 : word === 0 ? -1 : 0x7fffffff;
        digits[i] = ((words[2 * i + word] ^ flip) >>> shift) & DIGIT_MASK;
        starts[digits[i] + 1]++;
      }
      for (let digit = 0; digit <= DIGIT_MASK; digit++) starts[digit + 1] += starts[digit];
      for (let rank = 0; rank < size; rank++) spare[starts[digits[order[rank]]]++] = order[rank];
      [order, spare] = [spare, order];
    }
  }
  return order;
}
