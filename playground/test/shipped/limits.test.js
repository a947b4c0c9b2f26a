import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { test } from "node:test";
import { brotliCompressSync } from "node:zlib";
import { link, site, visit } from "../browser.js";

const OPENERS = { lua: ["return ", "("], javascript: ["x = ", "["], json: ["", "["], calc: ["", "("], pebble: ["print ", "("] };

for (const language of ["lua", "json", "pebble"]) {
  test(`${language} is under 400 KB with Brotli`, () => {
    const size = brotliCompressSync(fs.readFileSync(path.join(site, "languages", language, "module_bg.wasm"))).length;
    assert.ok(size < 400_000, `${size} bytes`);
  });
}

for (const [language, [start, opener]] of Object.entries(OPENERS)) {
  test(`${language} names a nesting past the limit, and goes on`, () =>
    visit(link(language, start + opener.repeat(20_000)), async (user, page) => {
      assert.match((await user.read("#summary, .message")).join(), /nest/);
      await page.click("#reset");
      assert.equal(await user.summary(), "1 error");
    }));
}

test("a long computation is stopped, and the editor works meanwhile", () => {
  const endless = "f(n) = n < 2 ? n : f(n - 1) + f(n - 2)\n" + "f(99)\n".repeat(500);
  return visit(link("calc", `6 * 7\n${endless}`), async (user, page) => {
    await page.waitForSelector("#results-note:has-text('Computing')");
    assert.equal(await user.summary(), "No problems");
    await page.waitForSelector("#results-note:has-text('more than 5 seconds')");
    assert.deepEqual(await user.read("#results .value p"), ["= 42"]);
    await user.paste("1 + 1");
    await page.waitForSelector("#results p:text-is('= 2')");
  });
});

test("a large text has rows only for what is in sight", () =>
  visit(link("json", `[\n${'{"a": [1, 2]},\n'.repeat(20_000)}null]`), async (user, page) => {
    assert.equal(await user.summary(), "No problems");
    await page.focus("#tree");
    await user.press("End", "ArrowUp");
    assert.equal(await user.selection(), "null");
    assert.ok((await page.getByRole("treeitem").count()) < 50);
  }));

test("a byte-order mark and CRLF move no position", () =>
  visit(link("json", "\uFEFF[\r\n1,\r\n2 3]"), async (user, page) => {
    assert.deepEqual(await user.read(".cm-lintRange-error"), ["3"]);
    await page.getByRole("treeitem").filter({ has: page.locator(".text:text-is('2')") }).click();
    assert.equal(await user.selection(), "2");
  }));
