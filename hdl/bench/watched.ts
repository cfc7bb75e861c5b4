/**
 * Promises that know whether anything has waited for them. `await`, `then` and `Promise.all` each ask a promise
 * for its constructor. Answering `Promise` keeps them as quick as for any other, and their stack traces whole.
 */
export class Watched<T = void> extends Promise<T> {
  awaited = false;
}

Object.defineProperty(Watched.prototype, "constructor", {
  get(this: Watched): PromiseConstructor {
    this.awaited = true;
    return Promise;
  },
});

/** Watches a promise from now on. */
export function watch<T>(promise: Promise<T>): Watched<T> {
  return Object.setPrototypeOf(promise, Watched.prototype);
}
