import { open, realpath, rename, rm, stat } from "node:fs/promises";
import { dirname, join } from "node:path";
import { InputError, messageOf } from "../../errors";

const LOCKED = "it is open in another program, or you may not write there";
const CAUSES = new Map([
  ["ENOENT", "its folder does not exist"],
  ["ENOTDIR", "its folder does not exist"],
  ["EACCES", "you may not write there"],
  ["EROFS", "the disk is read-only"],
  ["ENOSPC", "the disk is full"],
  ["EPERM", LOCKED],
  ["EBUSY", LOCKED],
]);

/** Writes beside the target and then renames, so that a failure leaves an earlier file whole. */
export async function saveFile(path: string, bytes: Uint8Array): Promise<void> {
  const target = await realpath(path).catch(() => path);
  const earlier = await stat(target).catch(() => null);
  if (earlier && !earlier.isFile()) throw cannotWrite(path, "it is a folder or a device, not a file");

  const draft = join(dirname(target), `.credit-contagion-${Math.random().toString(36).slice(2)}.tmp`);
  try {
    // A report that was private stays private.
    const file = await open(draft, "wx", earlier?.mode);
    try {
      await file.writeFile(bytes);
      await file.sync();
    } finally {
      await file.close();
    }
    await rename(draft, target);
  } catch (error) {
    await rm(draft, { force: true }).catch(() => undefined);
    throw cannotWrite(path, CAUSES.get((error as NodeJS.ErrnoException).code ?? "") ?? messageOf(error));
  }
}

function cannotWrite(path: string, cause: string): InputError {
  return new InputError(`Cannot write ${path}: ${cause}. Nothing there was changed.`);
}
