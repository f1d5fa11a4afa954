// Waiting that can be cancelled. A wait that is aborted rejects, so none is left pending.

/** @type {(error: unknown) => undefined} For a promise's `catch`. */
export function ignoreAbort(error) {
  if (!(error instanceof DOMException && error.name === "AbortError")) {
    throw error;
  }
}

/** @type {<T>(signal: AbortSignal, begin: (resolve: (value: T) => void) => unknown) => Promise<T>} */
export function until(signal, begin) {
  return new Promise((resolve, reject) => {
    const abort = () => reject(signal.reason);
    signal.throwIfAborted();
    signal.addEventListener("abort", abort);
    begin((value) => {
      signal.removeEventListener("abort", abort);
      resolve(value);
    });
  });
}

/** @type {(milliseconds: number, signal: AbortSignal) => Promise<unknown>} */
export const sleep = (milliseconds, signal) => until(signal, (resolve) => setTimeout(resolve, milliseconds));

/** Work of which only the latest matters: to start it again aborts what is under way. */
export class Latest {
  #controller = new AbortController();

  /** @returns {void} */
  cancel() {
    this.#controller.abort();
  }

  /** @type {(work: (signal: AbortSignal) => Promise<unknown>) => Promise<void>} */
  async start(work) {
    this.cancel();
    this.#controller = new AbortController();
    await work(this.#controller.signal).catch(ignoreAbort);
  }
}
