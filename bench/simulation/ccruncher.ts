import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

/**
 * Seconds that CCruncher's command takes for each scenario, by its own clock, which leaves out reading the input.
 * One thread, a Gaussian copula, no antithetic draws, one loan each. It takes PDs by rating, so it gets its easiest
 * case, one rating at the book's mean PD. Its mean loss is checked, to be sure that it did the job.
 */
export function ccruncherSecondsPerScenario(
  binary: string,
  pd: number,
  losses: Float64Array,
  rho: number,
  scenarios: number,
) {
  const folder = mkdtempSync(join(tmpdir(), "ccruncher-"));
  try {
    const input = join(folder, "input.xml");
    writeFileSync(input, inputFile(pd, losses, rho, scenarios));
    const log = execFileSync(binary, ["--threads=1", "--hash=0", `--output=${folder}`, input], { encoding: "utf8" });
    const simulated = readFileSync(join(folder, "portfolio.csv"), "utf8")
      .match(/^[\d.e+-]+/gm)!
      .map(Number);
    const ratio =
      simulated.reduce((sum, loss) => sum + loss) / simulated.length / (pd * losses.reduce((sum, loss) => sum + loss));
    if (!(Math.abs(ratio - 1) < 0.1)) throw new Error(`CCruncher's mean loss is ${ratio} times the book's.`);
    const clock = /simulations realized[^]*?elapsed time\D*(\d+):(\d+):([\d.]+)/.exec(log);
    if (!clock) throw new Error(`CCruncher's log gives no time:\n${log}`);
    return (3600 * Number(clock[1]) + 60 * Number(clock[2]) + Number(clock[3])) / simulated.length;
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function inputFile(pd: number, losses: Float64Array, rho: number, scenarios: number) {
  const [start, end] = ["01/01/2025", "01/01/2026"];
  const parameters = {
    "time.0": start,
    "time.T": end,
    maxiterations: scenarios,
    copula: "gaussian",
    "rng.seed": 1,
    antithetic: false,
    blocksize: 128,
  };
  const moves = [
    ["live", "live", 1 - pd],
    ["live", "gone", pd],
    ["gone", "live", 0],
    ["gone", "gone", 1],
  ];
  const obligor = (loss: number, i: number) =>
    `<obligor id="o${i}" rating="live" factor="economy"><asset id="a${i}" date="${start}">` +
    `<data><values t="${end}" ead="${loss}" lgd="1"/></data></asset></obligor>`;
  return `<?xml version="1.0" encoding="UTF-8"?>
<ccruncher>
<parameters>${Object.entries(parameters)
    .map(([name, value]) => `<parameter name="${name}" value="${value}"/>`)
    .join("")}</parameters>
<interest type="compound"><rate t="0D" r="0"/><rate t="2Y" r="0"/></interest>
<ratings><rating name="live" description="live"/><rating name="gone" description="gone"/></ratings>
<transitions period="12">${moves.map(([from, to, p]) => `<transition from="${from}" to="${to}" value="${p}"/>`).join("")}</transitions>
<factors><factor name="economy" loading="${Math.sqrt(rho)}" description="economy"/></factors>
<correlations/>
<segmentations><segmentation name="portfolio"/></segmentations>
<portfolio>${Array.from(losses, obligor).join("\n")}</portfolio>
</ccruncher>`;
}
