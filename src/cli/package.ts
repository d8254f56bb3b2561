import { copyFile, mkdir, readFile, readdir, realpath, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { InputError } from "../errors";
import { addressedFiles, checkBaseUrl } from "../site/address";
import { builtFiles } from "./server";

/** `credit-contagion package`. */
export async function packageCommand(root: string, { url, out }: { url: string; out: string }): Promise<void> {
  const baseUrl = checkBaseUrl(url);
  await writePackage(root, baseUrl, out);
  console.log(`The add-in's files are in ${out}.
1. Put them on your web server at ${baseUrl}/
2. Let any origin GET functions.json (Access-Control-Allow-Origin: *), and send no X-Frame-Options.
3. In the Microsoft 365 admin centre, under Settings, Integrated apps, upload ${join(out, "manifest.xml")}.`);
}

/** Copies the add-in, without the workbench, from the build in `root`, and points it at `baseUrl`. */
export async function writePackage(root: string, baseUrl: string, out: string): Promise<void> {
  const names = builtFiles(root).filter((name) => !name.startsWith("workbench"));
  const addressed = addressedFiles(await readFile(join(root, "manifest.xml"), "utf8"), baseUrl);
  try {
    await checkFolder(root, out, names);
    for (const name of names) {
      const path = join(out, name);
      const content = addressed.get(name);
      await mkdir(dirname(path), { recursive: true });
      await (content === undefined ? copyFile(join(root, name), path) : writeFile(path, content));
    }
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    throw code ? new InputError(`--out: ${out} can't be written (${code}). Choose another folder.`) : error;
  }
}

/** Only an earlier package of ours may be written over. */
async function checkFolder(root: string, out: string, names: readonly string[]): Promise<void> {
  await mkdir(out, { recursive: true });
  if ((await realpath(out)) === (await realpath(root)))
    throw new InputError("--out: that is the build itself. Choose another folder.");
  const present = new Set(await readdir(out));
  const clash = names.map((name) => name.split("/")[0]).find((name) => present.has(name));
  const page = await readFile(join(out, "taskpane.html"), "utf8").catch(() => "");
  if (clash !== undefined && !page.includes("<title>Credit Contagion</title>")) {
    throw new InputError(`--out: ${out} already has a ${clash} that is not from this add-in. Choose an empty folder.`);
  }
}
