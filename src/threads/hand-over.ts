import type { Reply } from "./thread";

/** Smaller arrays are copied, because V8 slows all of a worker's typed arrays once it has given one away. */
const LEAST_BYTES = 2 << 20;

const handedOver = new WeakSet<object>();

/** Marks a task's output as one that its worker will never read again, so that its large arrays can move without a copy. */
export function handOver<Output extends object>(output: Output): Output {
  handedOver.add(output);
  return output;
}

/** The memory that is to move with a reply. */
export function buffersToMove(reply: Reply): ArrayBuffer[] {
  const buffers = new Set<ArrayBuffer>();
  const collect = (value: unknown): void => {
    if (!ArrayBuffer.isView(value)) {
      if (typeof value === "object" && value !== null) Object.values(value).forEach(collect);
    } else if (value.buffer.byteLength >= LEAST_BYTES) buffers.add(value.buffer as ArrayBuffer);
  };
  if ("output" in reply && handedOver.has(reply.output as object)) collect(reply.output);
  return [...buffers];
}
