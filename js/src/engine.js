// Runs one call on a new instance of a module, on this thread. crates/wasm is the other half.

/**
 * @typedef {object} Call
 * @property {object} header What crates/wasm/src/call.rs reads.
 * @property {Record<string, ArrayBufferView>} arrays
 * @property {boolean} [isSmall] Whether the work takes about as long as Node needs to start a worker.
 * @property {string} subject What the work is on, for a message.
 *
 * @typedef {object} Outcome
 * @property {Record<string, any>} records The last of each name that the module has sent, and all its notes.
 * @property {Record<string, ArrayBuffer>} arrays
 * @property {number} memory In bytes.
 *
 * @typedef {(progress: import("./types.js").Progress) => void} Listener
 */

/** @param {WebAssembly.Module} module @param {Call} call @param {Listener} [onProgress] @returns {Outcome} */
export function execute(module, call, onProgress) {
  /** @type {Record<string, ArrayBufferView>} */
  const given = { ...call.arrays, call: new TextEncoder().encode(JSON.stringify(call.header, wellFormed)) };
  /** @type {Outcome} */
  const outcome = { records: { notes: [] }, arrays: {}, memory: 0 };
  const decoder = new TextDecoder();
  // Addresses arrive as signed numbers.
  const bytes = (/** @type {number} */ at, /** @type {number} */ length) => new Uint8Array(memory.buffer, at >>> 0, length >>> 0);
  const text = (/** @type {number} */ at, /** @type {number} */ length) => decoder.decode(bytes(at, length));
  let hasListenerFailed = false;

  /** @type {Record<string, (...numbers: number[]) => number | void>} */
  const host = {
    milliseconds: () => performance.now(),
    length: (name, nameLength) => given[text(name, nameLength)]?.byteLength ?? 0,
    read(name, nameLength, to) {
      const array = given[text(name, nameLength)];
      if (array) bytes(to, array.byteLength).set(new Uint8Array(array.buffer, array.byteOffset, array.byteLength));
    },
    write(name, nameLength, from, length) {
      outcome.arrays[text(name, nameLength)] = bytes(from, length).slice().buffer;
    },
    tell(name, nameLength, from, length) {
      const kind = text(name, nameLength);
      if (kind === "progress" && !onProgress) return;
      const value = JSON.parse(text(from, length));
      if (kind === "note") outcome.records.notes.push(value);
      else if (kind !== "progress") outcome.records[kind] = value;
      else {
        hasListenerFailed = true;
        onProgress?.(value);
        hasListenerFailed = false;
      }
    },
  };
  const { exports } = new WebAssembly.Instance(module, { ...unused(module), host });
  const memory = /** @type {WebAssembly.Memory} */ (exports.memory);
  try {
    /** @type {() => void} */ (exports.run)();
  } catch (error) {
    if (hasListenerFailed) throw error;
    outcome.records.failure = { message: causeOfTrap(error, outcome.records.panic, call.subject, memory.buffer.byteLength) };
  }
  return { ...outcome, memory: memory.buffer.byteLength };
}

/** Some dependencies of the files' module declare imports for wasm-bindgen, which no work of ours calls. @param {WebAssembly.Module} module */
function unused(module) {
  /** @type {Record<string, Record<string, () => never>>} */
  const imports = {};
  for (const { module: from, name } of WebAssembly.Module.imports(module)) {
    (imports[from] ??= {})[name] = () => {
      throw new Error(`${name} is not provided`);
    };
  }
  return imports;
}

/** Half a surrogate pair is no text to Rust. @param {string} _ @param {unknown} value */
function wellFormed(_, value) {
  return typeof value === "string" ? value.replace(/\p{Surrogate}/gu, "\ufffd") : value;
}

/** A failed allocation stops the module without a word. @param {unknown} error @param {string | undefined} panic @param {string} subject @param {number} bytes */
function causeOfTrap(error, panic, subject, bytes) {
  if (panic ? panic.includes("capacity overflow") : error instanceof WebAssembly.RuntimeError && /unreachable/i.test(error.message)) {
    return `${subject} needs more memory than WebAssembly has: it had taken ${Math.round(bytes / 2 ** 20)} MB, and the most is 4096 MB`;
  }
  return `${subject} could not be handled: ${panic ?? error}`;
}
