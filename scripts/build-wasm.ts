import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import loadWabt from "wabt";

const FOLDER = join(__dirname, "../src/simulation/engine");
const LINE_LENGTH = 112;

/** push-partners.wat, assembled, in base 64. */
export async function assembleKernel() {
  const source = "push-partners.wat";
  const module = (await loadWabt()).parseWat(source, readFileSync(join(FOLDER, source), "utf8"), { simd: true });
  module.validate();
  return Buffer.from(module.toBinary({}).buffer).toString("base64");
}

async function writeKernel() {
  const lines = (await assembleKernel()).match(new RegExp(`.{1,${LINE_LENGTH}}`, "g")) ?? [];
  writeFileSync(
    join(FOLDER, "push-partners-wasm.ts"),
    "// Made from push-partners.wat by scripts/build-wasm.ts. Do not edit.\n" +
      `export const PUSH_PARTNERS_WASM =\n${lines.map((line) => `  "${line}"`).join(" +\n")};\n`,
  );
}

if (require.main === module) void writeKernel();
