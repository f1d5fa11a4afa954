// Saved work, in the browser's storage: a key for each project, so that no tab writes over another's.
// docs/page.md defines the format.
import { contentOf, readProject, SUITES } from "./project.js";

/** @import { Content, Language, Project } from "./project.js" */
/** @typedef {{key: string, time: number, project: Project}} Saved */

const PREFIX = "polyasm.work.";
const CURRENT = "polyasm.current";
const FORMATS = [1, 2];

/** @type {(project: Content) => number} The earliest that holds it, which an older page may know. */
const formatOf = ({ language, task }) => (language === SUITES || task !== undefined ? 2 : 1);

/** @returns {string} A later one sorts after an earlier one. */
export const newKey = () =>
  PREFIX + Date.now().toString(36) + crypto.getRandomValues(new BigUint64Array(1))[0].toString(36);

/** @type {<T>(access: () => T) => T | undefined} A browser may refuse any access to its storage. */
function attempt(access) {
  try {
    return access();
  } catch {
    return undefined;
  }
}

/** @type {(key: string) => string | undefined} */
export const storedText = (key) => attempt(() => localStorage.getItem(key)) ?? undefined;

/** @type {(key: string, languages: Language[]) => Saved | undefined} */
export function load(key, languages) {
  const value = attempt(() => JSON.parse(storedText(key) ?? ""));
  const project = FORMATS.includes(value?.format) ? readProject(value, languages) : undefined;
  return project && { key, time: Number(value.time) || 0, project };
}

/** @type {(languages: Language[]) => {saved: Saved[], unreadable: number}} The latest comes first. */
export function listSaved(languages) {
  const keys = (attempt(() => Object.keys(localStorage)) ?? []).filter((key) => key.startsWith(PREFIX));
  const saved = keys.flatMap((key) => load(key, languages) ?? []).sort((one, other) => other.time - one.time);
  return { saved, unreadable: keys.length - saved.length };
}

/** @type {(project: Content, languages: Language[]) => Saved | undefined} Work that is just the same. */
export const findSaved = (project, languages) =>
  listSaved(languages).saved.find((one) => contentOf(one.project) === contentOf(project));

/** @type {(key: string, project: Content) => string | undefined} Returns the reason if it cannot. */
export function save(key, project) {
  try {
    localStorage.setItem(key, JSON.stringify({ format: formatOf(project), time: Date.now(), ...project }));
    return undefined;
  } catch (error) {
    const isFull = error instanceof DOMException && error.name === "QuotaExceededError";
    return isFull ? "this browser's storage is full" : "this browser refuses the page its storage";
  }
}

/** @type {(key: string) => void} */
export const remove = (key) => attempt(() => localStorage.removeItem(key));

/** @type {() => string | undefined} What this tab had open before a reload. */
export const recallCurrent = () => attempt(() => sessionStorage.getItem(CURRENT)) ?? undefined;

/** @type {(key: string) => void} */
export const noteCurrent = (key) => attempt(() => sessionStorage.setItem(CURRENT, key));
