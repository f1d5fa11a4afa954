// Tries the page in Firefox: an error's fix, typed input, going back, a game, a reload and a link.
// It needs Debian's firefox-esr and what tests/js/run has built, and is not in CI.
import assert from "node:assert/strict";
import path from "node:path";
import puppeteer from "puppeteer-core";
import { address, findOnPath, root } from "./support.js";

const browser = await puppeteer.launch({ browser: "firefox", executablePath: findOnPath("firefox-esr") });
try {
  const page = await browser.newPage();
  const see = (selector, text) => page.waitForFunction((where, what) => {
    const element = document.querySelector(where);
    return element?.checkVisibility() && (element.value ?? element.textContent).includes(what);
  }, {}, selector, text);
  await page.setViewport({ width: 1280, height: 720 });
  await page.goto(address);
  await see("#reference", "A whole program");
  await page.select("#language", "aeroasm");
  await page.click("#new");
  await page.keyboard.type("SET R0, GET\nloop:\nSTORE M1, R0\nPRINT_MEM M1\nDEC R0\nJNZ R0, loop\n");
  await see("#problems", "Write '_ loop'");
  await page.click("#problems .fix");
  await page.click("#run");
  await see("#status", "waiting");
  await page.keyboard.type("3\n");
  await see("#output", "3\n2\n1\n");
  await see("#status", "Ended");
  await page.click("#back");
  await see("#status", "Before line 6");
  await page.screenshot({ path: path.join(root, "build/screenshots/firefox.png") });
  await page.click("#share");
  await see("#notice input", "#v1.");
  const link = await page.$eval("#notice input", (field) => field.value);
  await page.select("#example", "gcd.aeroasm");
  await page.reload();
  await see("#program", "_ loop");
  await page.click("#new");
  await page.select("#language", "tasm");
  await page.select("#example", "coins.tasm");
  await page.click("#play");
  await see("#scene", "heads = 2");
  await page.goto("about:blank");
  await page.goto(link);
  await see("#notice", "from a link");
  assert.match(await page.$eval("#program", (area) => area.value), /_ loop/);
  console.log(`It works in ${await browser.version()}.`);
} finally {
  await browser.close();
}
