import { sha256 } from "@noble/hashes/sha2";
import { bytesToHex } from "@noble/hashes/utils";
import type { Network } from "../model/network";

/**
 * SHA-256, in hex, of all in the tables that decides a run's numbers. Run records hold it, so the same tables must
 * give the same one in every release.
 */
export function fingerprint({ obligors, links, sectors }: Network): string {
  const { ids, pd, loanStart, loanLoss, loanExposure, loanLgdSd, rating, sector } = obligors;
  const arrays = [
    ...[pd, loanStart, loanLoss, loanExposure, loanLgdSd, rating?.index, sector?.index],
    ...[links?.defaulter, links?.affected, links?.strength, sectors?.rho],
  ];
  const outline = [ids, links?.measure, sectors?.correlation, arrays.map((array) => array?.length)];
  const hash = sha256.create().update(JSON.stringify(outline));
  for (const array of arrays) {
    if (array) hash.update(new Uint8Array(array.buffer, array.byteOffset, array.byteLength));
  }
  return bytesToHex(hash.digest());
}
