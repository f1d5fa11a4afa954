// A project in the fragment of a URL, which a browser sends to no server. docs/page.md defines the format.
import { pack, unpack } from "./packing.js";
import { contentOf, MAX_SIZE, readProject } from "./project.js";

/** @import { Content, Language, Project } from "./project.js" */

const FORMAT = 1;
const MAX_LENGTH = 65536;

/** @type {(project: Content) => Promise<string>} It rejects with a message for the user. */
export async function writeFragment(project) {
  const bytes = new TextEncoder().encode(contentOf(project));
  const fragment = bytes.length <= MAX_SIZE ? `#v${FORMAT}.${await pack(bytes)}` : undefined;
  if (fragment === undefined || fragment.length > MAX_LENGTH) {
    throw new Error("This is too large for a link, which may have 65,536 characters. Use Save, and send the file.");
  }
  return fragment;
}

/** @type {(fragment: string, languages: Language[]) => Promise<Project | string>} A string is a complaint. */
export async function readFragment(fragment, languages) {
  const tooLarge = "This link is too large: it may have 65,536 characters, and hold 2 MiB.";
  const damaged = "This link is damaged; perhaps its end was cut off. Ask for it again.";
  // A chat or a mail may take the full stop or the bracket after a link for a part of it.
  const [, format, packed] = /^#v(\d+)\.([\w+/-]*)/.exec(fragment) ?? [];
  if (Number(format) > FORMAT) {
    return "This link was made by a later polyasm. Open it in a newer copy of this page.";
  }
  if (fragment.length > MAX_LENGTH) {
    return tooLarge;
  }
  try {
    const json = await unpack(packed, MAX_SIZE);
    return json === undefined ? tooLarge : readProject(JSON.parse(await json.text()), languages) ?? damaged;
  } catch {
    return damaged;
  }
}
