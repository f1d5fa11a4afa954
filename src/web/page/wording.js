// The engine's messages give the cure for a command line. Here they get the page's.

/** @type {[RegExp, string][]} */
const CURES = [
  [/see 'polyasm --help'/, "Help lists the options"],
  [/'polyasm help warnings' lists them/, "a warning in the output has its name in brackets"],
  [/'polyasm export' writes/, "Export writes"],
  [/'polyasm run --game' checks/, "Run with the option --game checks"],
  [/give --dialect \S+, or end the file's name/, "use Rename to end the file's name"],
  [/give --stdlib, or set TASM_STDLIB/, "name its tabs like std/math.tasm, and give the option --stdlib std"],
  [/(; --allow-syscall permits that|, under --allow-syscall|(?<=run another program)$)/m, ", which a page cannot do"],
  [/, or --(match|tolerance) [\w-]+,/, ""],
  [/give --column one of these/, "type one of these into Column"],
  [/grade it with --student/, "put that work into one folder"],
  [/the mark of --into/, "the mark of “Put into a level”"],
];

/** @type {(message: string) => string} */
export const reword = (message) => CURES.reduce((text, [pattern, cure]) => text.replace(pattern, cure), message);
