// gzip in base64, as the page holds its WebAssembly and a link its program.

/** @type {(bytes: Uint8Array<ArrayBuffer>) => Promise<string>} In the alphabet for URLs. */
export async function pack(bytes) {
  const stream = new Blob([bytes]).stream().pipeThrough(new CompressionStream("gzip"));
  const packed = new Uint8Array(await new Response(stream).arrayBuffer());
  const base64 = btoa(Array.from(packed, (byte) => String.fromCharCode(byte)).join(""));
  return base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

/**
 * Takes either alphabet. It throws if the text is damaged, and gives undefined beyond the limit.
 * @type {(base64: string, limit: number) => Promise<Blob | undefined>}
 */
export async function unpack(base64, limit) {
  const characters = atob(base64.replaceAll("-", "+").replaceAll("_", "/"));
  const bytes = new Uint8Array(characters.length).map((_, i) => characters.charCodeAt(i));
  const reader = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip")).getReader();
  const chunks = [];
  for (let size = 0; size <= limit;) {
    const { value } = await reader.read();
    if (value === undefined) {
      return new Blob(chunks);
    }
    chunks.push(value);
    size += value.length;
  }
  await reader.cancel();
  return undefined;
}
