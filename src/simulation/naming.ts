const MOST_NAMED = 5;

/** For a message: the first few of `items`, each as `name` gives it, and the number of the rest. */
export function nameSome<T>(items: readonly T[], name: (item: T) => string): string {
  const named = items.slice(0, MOST_NAMED).map(name).join(", ");
  return items.length > MOST_NAMED ? `${named} and ${(items.length - MOST_NAMED).toLocaleString("en-US")} more` : named;
}

export function nameObligors(ids: readonly string[], obligors: readonly number[]): string {
  return nameSome(obligors, (obligor) => `"${ids[obligor]}"`);
}
