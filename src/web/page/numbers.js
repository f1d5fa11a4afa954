// Whole numbers in decimal, hexadecimal or binary. The engine reads and writes only the first.

/** @type {Record<number, string>} */
const PREFIXES = { 2: "0b", 16: "0x" };

/**
 * A negative number has a sign, unless the language has words of so many bits. All that is no whole number stays.
 * @type {(value: string, base: number, wordBits: number) => string}
 */
export function writeInBase(value, base, wordBits) {
  // A resolution has its figures after the words: twelve (12).
  const figures = /^(?:[a-z -]+\()?(-?[\d,]+)\)?$/.exec(value)?.[1].replaceAll(",", "");
  if (base === 10 || figures === undefined) {
    return value;
  }
  const number = wordBits > 0 ? BigInt.asUintN(wordBits, BigInt(figures)) : BigInt(figures);
  return number.toString(base).toUpperCase().replace(/^-?/, `$&${PREFIXES[base]}`);
}

/** @type {(typed: string, wordBits: number) => string} Turns 0x1F and 0b11 into decimal, and leaves all else. */
export function toDecimal(typed, wordBits) {
  const [, sign, digits] = /^(-?)(0x[\da-f]+|0b[01]+)$/i.exec(typed.trim()) ?? [];
  if (digits === undefined) {
    return typed;
  }
  const number = BigInt(digits);
  const isWord = wordBits > 0 && sign === "" && number < 1n << BigInt(wordBits);
  return `${sign}${isWord ? BigInt.asIntN(wordBits, number) : number}`;
}
