import { InputError } from "../errors";

/** What a solver throws in place of a number that it cannot vouch for. */
export function unconverged(what: string): InputError {
  return new InputError(`${what} did not converge. Try less extreme PDs, rho, J0, J or q, or a shorter horizon.`);
}
