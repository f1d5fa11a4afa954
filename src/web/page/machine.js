// One instance of the WebAssembly, with the functions that it imports. bridge.h is the other side.

/** @typedef {{length: number, subarray: (start: number, end: number) => Uint8Array}} Bytes */

/**
 * @typedef {object} World
 * @property {(path: string) => Bytes | undefined} load
 * @property {(path: string, bytes: Uint8Array<ArrayBuffer>) => void} save
 * @property {(channel: number, bytes: Uint8Array) => void} send To stdout (0), to stderr (1), a message (2),
 *   or one that must not wait (3).
 */

/** @typedef {(name: string, input?: Uint8Array) => number} Call An exported function, and its inbox. */

const NOT_SUPPORTED = 52;

/** @type {(module: WebAssembly.Module, world: World) => Promise<Call>} */
export async function instantiate(module, world) {
  /** @type {Bytes | undefined} */
  let found;
  /** @type {(start: number, size: number) => Uint8Array<ArrayBuffer>} */
  const view = (start, size) => new Uint8Array(memory.buffer, start, size);
  /** @type {(start: number, size: number) => string} */
  const text = (start, size) => new TextDecoder().decode(view(start, size));

  /** @type {Record<string, (...values: number[]) => unknown>} */
  const page = {
    send: (channel, start, size) => world.send(channel, view(start, size)),
    find: (path, length) => (found = world.load(text(path, length)))?.length ?? -1,
    load: (start, offset, count) => found && view(start, count).set(found.subarray(offset, offset + count)),
    save: (path, length, start, size) => world.save(text(path, length), view(start, size).slice()),
    abandon(escape) {
      throw escape;
    },
    attempt(escape, work, context) {
      try {
        table.get(work)(context);
      } catch (thrown) {
        if (thrown !== escape) {
          throw thrown;
        }
      }
    },
  };

  // Of the system, the C library needs only the clock.
  /** @type {(clock: number, precision: bigint, result: number) => number} */
  const readClock = (_clock, _precision, result) => {
    new DataView(memory.buffer).setBigUint64(result, BigInt(Date.now()) * 1000000n, true);
    return 0;
  };
  const system = new Proxy({}, { get: (_, name) => (name === "clock_time_get" ? readClock : () => NOT_SUPPORTED) });

  const { exports } = await WebAssembly.instantiate(module, { page, wasi_snapshot_preview1: system });
  const memory = /** @type {WebAssembly.Memory} */ (exports.memory);
  const table = /** @type {WebAssembly.Table} */ (exports.__indirect_function_table);
  const functions = /** @type {Record<string, (size?: number) => number>} */ (exports);
  functions._initialize();
  return (name, input) => {
    if (input !== undefined) {
      const inbox = functions.inbox(input.length);
      if (inbox === 0) {
        return -1;
      }
      view(inbox, input.length).set(input);
    }
    return functions[name]();
  };
}
