import { InputError } from "../errors";

export const NAME_LENGTH = 31;

/** Spreadsheets compare sheet names without regard to case. */
export function sameName(first: string, second: string): boolean {
  return first.toLowerCase() === second.toLowerCase();
}

export function isSheetName(name: string): boolean {
  const forbidden = /[\\/?*[\]:\p{Cc}]|^'|'$/u;
  return name.length > 0 && name.length <= NAME_LENGTH && !forbidden.test(name) && !sameName(name, "History");
}

export function missingSheet(name: string): InputError {
  return new InputError(`There is no sheet named "${name}". It may have been renamed or deleted.`);
}
