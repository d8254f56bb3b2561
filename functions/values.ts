/** One cell as Excel passes it. An error cell or a rich value is an object. */
export type Value = number | string | boolean | null | undefined | object;

/** An array of rows. A lone value counts as one cell. */
export type Range = readonly (readonly Value[])[] | Exclude<Value, object>;

/** An error in one cell of a spilled result. */
export interface ResultError {
  readonly error: "#VALUE!" | "#N/A";
  readonly message: string;
}

export type Table = (number | string)[][];
export type Cells = (number | string | ResultError)[][];
export type Result = number | Cells;
