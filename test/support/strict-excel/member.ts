/** An error as Office.js reports it. */
export class OfficeError extends Error {
  constructor(
    readonly code: string,
    message = code,
  ) {
    super(message);
  }
}

export function check(condition: unknown, code: string, message?: string): asserts condition {
  if (!condition) throw new OfficeError(code, message);
}

/** One member of an Office.js class, acting on the model `T` behind a proxy. All of it runs at `sync`. */
export interface Member<T> {
  /** A property that can be loaded. */
  get?(target: T): unknown;
  /** A property that can be set. */
  set?(target: T, value: never): void;
  /** A property that leads to another object. */
  child?(target: T): unknown;
  /** A collection's `items`. */
  items?(target: T): readonly unknown[];
  /** A method. Proxies among its arguments arrive as their models; returning null makes a null object. */
  call?(target: T, ...args: never[]): unknown;
  /** The class of what `child`, `items` or `call` gives; "ClientResult" for a plain value. */
  type?: string;
}

export type Members<T> = Record<string, Member<T>>;

/** A place to record settings that have no effect on the model, by their path: "format.font.bold". */
export interface Recorder {
  record(path: string, value: unknown): void;
}

/** A property that leads to a group of recorded settings. */
export function group<T extends Recorder>(name: string, type: string): Member<T> {
  return { type, child: (parent) => nested(parent, name) };
}

export function nested(parent: Recorder, name: string): Recorder {
  return { record: (path, value) => parent.record(`${name}.${path}`, value) };
}

type Accepts = "boolean" | "number" | "string" | RegExp;

export const COLOR = /^#[0-9A-F]{6}$/i;

/** Recorded properties, each with the values that it accepts. */
export function settings<T extends Recorder>(accepted: Record<string, Accepts>): Members<T> {
  const members = Object.entries(accepted).map(([name, accepts]) => {
    const set = (target: T, value: unknown) => {
      const fits = accepts instanceof RegExp ? accepts.test(String(value)) : typeof value === accepts;
      check(fits, "InvalidArgument", `${name} cannot be ${String(value)}.`);
      target.record(name, value);
    };
    return [name, { set }];
  });
  return Object.fromEntries(members);
}
