// A project, or tasks, in the fragment of a URL, which a browser sends to no server. docs/page.md defines the formats.
import { make, notify } from "./dom.js";
import { pack, unpack } from "./packing.js";
import { contentOf, MAX_FILES, MAX_SIZE, readProject } from "./project.js";

/** @import { Content, Language, Project } from "./project.js" */

const [PROJECT, TASKS] = [1, 2];
const MAX_LENGTH = 65536;

export const DAMAGED_LINK = "This link is damaged; perhaps its end was cut off. Ask for it again.";

/** @type {(content: Content | string[]) => Promise<string>} It rejects with a message for the user. */
export async function writeLink(content) {
  const [format, json, instead] = Array.isArray(content)
    ? [TASKS, JSON.stringify({ tasks: content }), "Hand it out as a page."]
    : [PROJECT, contentOf(content), "Use Save, and send the file."];
  const bytes = new TextEncoder().encode(json);
  const fragment = bytes.length <= MAX_SIZE ? `#v${format}.${await pack(bytes)}` : undefined;
  if (fragment === undefined || fragment.length > MAX_LENGTH) {
    throw new Error(`This is too large for a link, which may have 65,536 characters. ${instead}`);
  }
  return new URL(fragment, location.href).href;
}

/** @type {(fragment: string) => boolean} */
export const holdsTasks = (fragment) => fragment.startsWith(`#v${TASKS}.`);

/** @type {(value: any) => string[] | undefined} */
const readTasks = ({ tasks }) => (Array.isArray(tasks) && tasks.length > 0 && tasks.length <= MAX_FILES &&
  tasks.every((task) => typeof task === "string") ? tasks : undefined);

/** @type {(fragment: string, languages: Language[]) => Promise<Project | string[] | string>} Or a complaint. */
export async function readFragment(fragment, languages) {
  const tooLarge = "This link is too large: it may have 65,536 characters, and hold 2 MiB.";
  // A chat or a mail may take the full stop or the bracket after a link for a part of it.
  const [, format, packed] = /^#v(\d+)\.([\w+/-]*)/.exec(fragment) ?? [];
  if (Number(format) > TASKS) {
    return "This link was made by a later polyasm. Open it in a newer copy of this page.";
  }
  if (fragment.length > MAX_LENGTH) {
    return tooLarge;
  }
  try {
    const json = await unpack(packed, MAX_SIZE);
    if (json === undefined) {
      return tooLarge;
    }
    const value = JSON.parse(await json.text());
    return (holdsTasks(fragment) ? readTasks(value) : readProject({ ...value, task: undefined }, languages)) ??
      DAMAGED_LINK;
  } catch {
    return DAMAGED_LINK;
  }
}

/** @type {(link: Promise<string>) => Promise<void>} Safari allows it only before the first wait of a click. */
async function copy(link) {
  const text = link.then((address) => new Blob([address], { type: "text/plain" }));
  await Promise.all([text, navigator.clipboard.write([new ClipboardItem({ "text/plain": text })])]);
}

/** @type {(link: Promise<string>, remark: () => string) => Promise<string>} It copies the link, and shows it. */
export async function offerLink(link, remark) {
  const isCopied = copy(link).then(() => true, () => false);
  const field = make("input", { readonly: "", value: await link, "aria-label": "Link" });
  const reach = location.protocol === "file:"
    ? " Others can put its part from # on after their own copy's address." : "";
  notify(`${await isCopied ? "The link is copied." : "Copy this link."} ${remark()}${reach}`, field);
  field.select();
  return field.value;
}
