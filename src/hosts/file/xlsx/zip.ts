import { Zip, ZipDeflate } from "fflate";

/** Characters gathered before each call to the compressor. */
const BATCH = 1 << 18;

export interface Archive {
  /** Compresses the text as it comes, so that a part is never held whole. */
  add(path: string, text: Iterable<string>): void;
  finish(): Uint8Array;
}

export function openArchive(): Archive {
  const encoder = new TextEncoder();
  const chunks: Uint8Array[] = [];
  const zip = new Zip((error, chunk) => {
    if (error) throw error;
    chunks.push(chunk);
  });

  return {
    add(path, text) {
      const part = new ZipDeflate(path, { level: 1 });
      zip.add(part);
      let batch = "";
      for (const piece of text) {
        batch += piece;
        if (batch.length < BATCH) continue;
        part.push(encoder.encode(batch));
        batch = "";
      }
      part.push(encoder.encode(batch), true);
    },

    finish() {
      zip.end();
      const bytes = new Uint8Array(chunks.reduce((size, chunk) => size + chunk.length, 0));
      let offset = 0;
      for (const chunk of chunks) {
        bytes.set(chunk, offset);
        offset += chunk.length;
      }
      return bytes;
    },
  };
}
