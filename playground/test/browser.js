// Serves a built site to a headless Chromium, and reads the page as a user does.

import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { after, before } from "node:test";
import { deflateSync } from "node:zlib";
import { chromium } from "playwright-core";
import { serve } from "../tool/serve.js";

/** The browser reaches no host but the test's server. */
const FLAGS = ["--disable-gpu", "--disable-quic", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"];
const PATIENCE = 30_000;

export const site = process.env.SITE ?? assert.fail("set SITE to a folder that `run.js --out` wrote");

const serving = new AbortController();
let browser, origin;

before(async () => {
  const candidates = process.env.PATH.split(path.delimiter).map((folder) => path.join(folder, "chromium"));
  const executablePath = candidates.find(fs.existsSync) ?? assert.fail("`chromium` is not on the PATH");
  origin = await serve(site, 0, serving.signal);
  browser = await chromium.launch({ executablePath, args: FLAGS });
});

after(async () => {
  await browser?.close();
  serving.abort();
});

export const link = (language, text) => `#${language}/${deflateSync(text).toString("base64url")}`;

/** Runs `body` on a new page. An error in the page, or a request to another origin, fails the test. */
export async function visit(hash, body, options = {}) {
  const context = await browser.newContext({ viewport: { width: 1200, height: 760 }, ...options });
  context.setDefaultTimeout(PATIENCE);
  const faults = [];
  context.on("request", (request) => request.url().startsWith(origin) || faults.push(`asked for ${request.url()}`));
  try {
    const page = await context.newPage();
    page.on("pageerror", (error) => faults.push(error.stack || error.message));
    page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    await page.goto(origin + hash);
    const user = new User(page);
    await user.settle();
    await body(user, page);
    assert.deepEqual(faults, []);
  } finally {
    await context.close();
  }
}

class User {
  constructor(page) {
    this.page = page;
  }

  /** Waits until the page has caught up with the text. */
  async settle() {
    await this.page.waitForSelector("#workbench[aria-busy=false]");
  }

  async read(selector) {
    await this.settle();
    return this.page.locator(selector).allTextContents();
  }

  async summary() {
    return (await this.read("#summary"))[0];
  }

  /** The lines that are in sight. */
  async text() {
    return (await this.read(".cm-line")).join("\n");
  }

  /** What is selected in the editor. */
  async selection() {
    await this.page.focus(".cm-content");
    await this.page.evaluate(() => new Promise(requestAnimationFrame));
    return this.page.evaluate(() => getSelection().toString());
  }

  async press(...keys) {
    for (const key of keys) await this.page.keyboard.press(key);
  }

  async type(text) {
    await this.page.focus(".cm-content");
    await this.page.keyboard.type(text);
  }

  /** Replaces the whole text. */
  async paste(text) {
    await this.page.focus(".cm-content");
    await this.press("ControlOrMeta+a");
    await this.page.locator(".cm-content").evaluate((content, text) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData("text/plain", text);
      content.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
    }, text);
  }

  async openTab(name) {
    await this.page.getByRole("tab", { name }).click();
  }
}
