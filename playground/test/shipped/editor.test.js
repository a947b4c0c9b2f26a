import assert from "node:assert/strict";
import { test } from "node:test";
import { link, visit } from "../browser.js";

const SAMPLES = {
  lua: { mended: "self.last then", token: [".as-keyword", "local"] },
  javascript: { mended: "?? []) {", token: [".as-regexp", "/\\w+/g"] },
  json: { mended: '"alpha",', token: [".as-property", '"port"'] },
  calc: { mended: "(1 + 2)", token: [".as-function", "payment"] },
  pebble: { mended: "if n < 2:", token: [".as-parameter", "n"] },
};

for (const [language, { mended, token }] of Object.entries(SAMPLES)) {
  test(`${language} opens in colour on one mistake, which a click mends`, () =>
    visit(`#${language}`, async (user, page) => {
      assert.equal(await user.summary(), "1 error");
      assert.ok((await user.read(token[0])).includes(token[1]));
      await page.click(".fix");
      assert.equal(await user.summary(), "No problems");
      assert.ok((await user.text()).includes(mended), await user.text());
      await user.openTab("Grammar");
      await page.waitForSelector("#diagrams .terminal");
    }));
}

test("a mistake is shown as it is typed, and its tooltip has the fix", () =>
  visit(link("lua", ""), async (user, page) => {
    await user.type('if "😀é" print(1) end');
    assert.match((await user.read(".message"))[0], /^expected .*, found a name/);
    assert.deepEqual(await user.read(".cm-lintRange-error"), ["print"]);
    await page.hover(".cm-lintRange-error");
    await page.click(".cm-diagnosticAction");
    assert.equal(await user.text(), 'if "😀é" then print(1) end');
    assert.equal(await user.summary(), "No problems");
  }));

test("keywords and names are completed", () =>
  visit(link("lua", "local counter = 0\nprint(counter)\n"), async (user, page) => {
    await page.focus(".cm-content");
    await user.press("ControlOrMeta+End");
    for (const [typed, word] of [["ret", "return"], [" cou", "counter"]]) {
      await user.type(typed);
      await page.getByRole("option", { name: word, exact: true }).click();
    }
    assert.equal(await user.text(), "local counter = 0\nprint(counter)\nreturn counter");
  }));

test("a rename in calc tells a parameter from a variable", () =>
  visit(link("calc", "x = 2\nf(x) = x^2\nf(x) + x"), async (user, page) => {
    await page.focus(".cm-content");
    await user.press("F2");
    await page.locator(".cm-panel input").fill("side");
    await user.press("Enter");
    await page.waitForSelector(".cm-line:has-text('side')");
    assert.equal(await user.text(), "side = 2\nf(x) = x^2\nf(side) + side");
  }));

test("the keyboard alone mends the sample, leaves the editor and walks the tree", () =>
  visit("#json", async (user, page) => {
    const tabTo = async (selector) => {
      for (let presses = 0; !(await page.locator(`${selector}:focus`).count()); presses++) {
        assert.ok(presses < 20, `Tab does not reach ${selector}`);
        await user.press("Tab");
      }
    };
    await tabTo(".cm-content");
    await user.press("ControlOrMeta+.");
    assert.equal(await user.summary(), "No problems");
    await tabTo("#tree");
    await user.press("Home", "ArrowLeft");
    assert.equal(await page.getByRole("treeitem").count(), 1);
    await user.press("ArrowRight", "End", "Enter");
    assert.equal(await page.locator(".cm-content:focus").count(), 1);
    assert.equal(await user.selection(), "}");
    await tabTo("#tree-tab");
    await user.press("ArrowRight");
    assert.ok(await page.isVisible("#tokens"));
  }));
