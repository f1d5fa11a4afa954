// The Worker: it makes the calls that engine.js sends, and lets the debug adapter work between them.
import { instantiate } from "./machine.js";

/** @import { Order, Reply } from "./engine.js" */

/** In milliseconds: how long the adapter works before the page is heard, and its pause when it has no work. */
const TURN = 10;
const IDLE = 60000;

/** @type {import("./engine.js").Files} */
let files = new Map();
/** @type {Reply} */
let reply = { status: 0, messages: [], printed: [], saved: [] };
/** @type {import("./machine.js").Call} */
let call;
let timer = 0;
let isTurnQueued = false;

// A timer of no delay would still wait 4 ms.
const turns = new MessageChannel();
const decoder = new TextDecoder();

/** @type {(file: Blob) => import("./machine.js").Bytes} It stays on the disk, but for the parts that are asked for. */
function readInParts(file) {
  const reader = new (/** @type {any} */ (globalThis).FileReaderSync)();
  return { length: file.size, subarray: (start, end) =>
    new Uint8Array(reader.readAsArrayBuffer(file.slice(start, end))) };
}

/** @type {import("./machine.js").World} */
const world = {
  load(path) {
    const file = files.get(path);
    return file instanceof Blob ? readInParts(file) : file;
  },
  save: (name, bytes) => reply.saved.push({ name, bytes }),
  send(channel, bytes) {
    const text = decoder.decode(bytes);
    if (channel === 3) {
      postMessage({ status: 0, messages: [text], printed: [], saved: [] });
    } else if (channel === 2) {
      reply.messages.push(text);
    } else {
      reply.printed.push({ text, isError: channel === 1 });
    }
  },
};

/** @type {(name: string, input?: Uint8Array) => number} After a trap the instance is no good. */
function attempt(name, input) {
  try {
    return call(name, input);
  } catch (error) {
    reply.trap = String(error);
    return -1;
  }
}

/** @type {(status: number, id?: number) => void} */
function answer(status, id) {
  postMessage({ ...reply, status, id });
  reply = { status: 0, messages: [], printed: [], saved: [] };
}

/** @returns {void} */
function takeTurn() {
  const end = performance.now() + TURN;
  let pause = attempt("work");
  while (pause === 0 && performance.now() < end) {
    pause = attempt("work");
  }
  if (reply.messages.length > 0 || pause < 0) {
    answer(pause);
  }
  clearTimeout(timer);
  if (pause === 0) {
    queueTurn();
  } else if (pause > 0 && pause < IDLE) {
    timer = setTimeout(takeTurn, pause);
  }
}

/** @returns {void} */
function queueTurn() {
  if (!isTurnQueued) {
    isTurnQueued = true;
    turns.port2.postMessage(null);
  }
}

turns.port1.onmessage = () => {
  isTurnQueued = false;
  takeTurn();
};

// The first message is the module. Orders wait until that is ready.
onmessage = ({ data: module }) => {
  const ready = instantiate(module, world).then((made) => (call = made), (error) => (call = () => {
    throw error;
  }));
  onmessage = async (/** @type {MessageEvent<Order>} */ { data: order }) => {
    await ready;
    files = order.files ?? files;
    answer(attempt(order.name, order.input), order.id);
    if (order.name === "dap") {
      queueTurn();
    }
  };
};
