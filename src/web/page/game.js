// A program that is played in real time.
import { enable, make, makeButton, onPress, part, setStatus, showPanel } from "./dom.js";
import { commandLine } from "./engine.js";
import { optionsFor } from "./options.js";
import { clearOutput, drawOutput, printAnswer } from "./output.js";
import { filesOf } from "./project.js";
import { drawGroup, drawMemory, drawPile, titleOfPart } from "./shapes.js";
import { sleep } from "./waiting.js";

/** @import { Engine } from "./engine.js" */
/** @import { Runner } from "./runner.js" */
/** @import { Workspace } from "./workspace.js" */
/**
 * What live.c sends.
 * @typedef {{ticks: number, ticksASecond: number, isOver: boolean, items: string, memory: string[], pointer: number,
 *   groups: string, blockCount: number, blocks: string[], instances: string[], instanceCount: number}} Picture
 */

/** In milliseconds. A game that cannot keep up, or is out of sight, slows down rather than pile up a debt. */
const FRAME = 33;
const LONGEST_DEBT = 250;
const MAX_ITEMS = 200;

/** @type {(picture: Picture) => void} */
function draw({ ticks, ticksASecond, items, groups, memory, pointer, instances, instanceCount }) {
  part("clock").textContent = `${(ticks / ticksASecond).toFixed(2)} s, tick ${ticks}`;
  const lines = items.split("\n").filter((line) => line !== "");
  const lamps = groups.split("\n").filter((line) => line !== "");
  /** @type {(line: string) => HTMLElement} */
  const drawLamp = (line) => make("li", { class: / = on(, spawned \d+)?$/.test(line) ? "lamp lit" : "lamp" }, line);
  /** @type {(index: number, label: string) => (Node | string)[]} */
  const drawCell = (index, label) => [make("small", {}, label), memory[index]];
  part("scene").replaceChildren(
    drawGroup(titleOfPart("Items", MAX_ITEMS, lines.length),
      make("ul", { class: "items" }, ...lines.slice(0, MAX_ITEMS).map((line) => make("li", {}, line)))),
    ...(lamps.length > 0 ? [drawGroup(titleOfPart("Groups", MAX_ITEMS, lamps.length),
      make("ul", { class: "items" }, ...lamps.slice(0, MAX_ITEMS).map(drawLamp)))] : []),
    ...(memory.length > 0 ? [drawMemory(memory.length, pointer, drawCell)] : []),
    ...(instanceCount > 0 ? [drawPile("Instances", { values: instances, total: instanceCount })] : []));
}

/** @returns {boolean} */
const isPaused = () => part("pause").getAttribute("aria-pressed") === "true";

/** @type {(pauses: boolean) => void} No time passes between two touches of a paused game, so it takes none. */
function setPaused(pauses) {
  const blocks = [...part("blocks").children];
  part("pause").setAttribute("aria-pressed", String(pauses));
  blocks.forEach((block) => block.setAttribute("aria-disabled", String(pauses)));
  setStatus(pauses ? "Paused. Press Pause again to go on." :
    `Playing.${blocks.some((block) => !block.matches(".event")) ? " Touch a block." : ""}`);
}

/** @returns {void} The last picture stays. */
function putAway() {
  part("blocks").replaceChildren();
  part("pause").setAttribute("aria-pressed", "false");
  enable("pause", false);
}

/** @type {(engine: Engine) => Promise<string>} Each touch gets a tick of its own, as a player's has. */
async function keepTime(engine) {
  /** @type {number[]} */
  const touches = [];
  /** @type {Picture | undefined} */
  let picture;
  for (let goal = 0, last = performance.now(); ;) {
    const ticks = Math.floor(goal);
    const presses = touches.splice(0, ticks > (picture?.ticks ?? 0) ? 1 : 0);
    const answer = await engine.call("tick", JSON.stringify({ ticks, presses }));
    const isFirst = picture === undefined;
    picture = /** @type {Picture} */ (answer.messages[0]);
    printAnswer(answer);
    draw(picture);
    if (picture.isOver) {
      drawOutput();
      return answer.status === 0 ? "The game is over." : "The game has failed.";
    }
    if (isFirst) {
      const { blocks, blockCount } = picture;
      part("blocks").replaceChildren(...blocks.map((label, i) => makeButton(label || `#${i + 1}`,
        () => isPaused() || touches.push(i + 1), i < blockCount ? {} : { class: "event" })));
      setPaused(false);
      enable("pause", true);
    }
    await sleep(FRAME, engine.signal);
    const now = performance.now();
    const ticksAMillisecond = picture.ticksASecond / 1000;
    goal += isPaused() ? 0 : (now - last) * ticksAMillisecond;
    goal = Math.min(goal, picture.ticks + LONGEST_DEBT * ticksAMillisecond);
    last = now;
  }
}

/** @type {(workspace: Workspace, runner: Runner) => void} */
export function startGame(workspace, runner) {
  const clearScene = () => ["scene", "clock"].forEach((id) => part(id).replaceChildren());
  workspace.on("open edit", clearScene);
  onPress("pause", () => setPaused(!isPaused()));
  onPress("play", () => runner.start("run", async (engine) => {
    const { project } = workspace;
    engine.signal.addEventListener("abort", putAway);
    workspace.clearNotice();
    clearScene();
    clearOutput();
    setStatus("Starting…");
    const answer = await engine.call("play",
      commandLine(["play", project.files[0].name, ...optionsFor(workspace, "play")]), filesOf(project));
    printAnswer(answer);
    drawOutput();
    if (answer.status !== 0) {
      return "It cannot be played.";
    }
    showPanel("game");
    return keepTime(engine);
  }));
  putAway();
}
