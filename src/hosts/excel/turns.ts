/** Makes jobs run one after another, whether or not the one before failed. */
export function takeTurns(): <T>(job: () => Promise<T>) => Promise<T> {
  let latest: Promise<unknown> = Promise.resolve();
  return (job) => {
    const turn = latest.then(job);
    latest = turn.catch(() => undefined);
    return turn;
  };
}
