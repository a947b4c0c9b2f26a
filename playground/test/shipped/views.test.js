import assert from "node:assert/strict";
import { test } from "node:test";
import { link, visit } from "../browser.js";

test("the tree and the text select each other", () =>
  visit(link("json", '["😀", {"é": 12}, true]'), async (user, page) => {
    await page.getByRole("treeitem").filter({ hasText: "member" }).click();
    assert.equal(await user.selection(), '"é": 12');
    await page.click(".cm-content .as-number");
    await page.waitForSelector("#tree [aria-selected=true]:has(.text:text-is('12'))");
  }));

test("the tree and the tokens mark what is missing and what is skipped", () =>
  visit(link("lua", "if a print(1) end\nlocal b = 1\nlocal c = = 2"), async (user, page) => {
    await page.setViewportSize({ width: 1200, height: 1600 });
    for (const [tab, list] of [["Syntax tree", "#tree"], ["Tokens", "#tokens"]]) {
      await user.openTab(tab);
      await page.waitForSelector(`${list} .skipped`);
      assert.deepEqual(await user.read(`${list} .row:has(.missing) .spelling`), ["then"]);
      assert.deepEqual(await user.read(`${list} .row:has(.skipped) .spelling`), ["="]);
    }
    await page.getByRole("option").filter({ hasText: "print" }).click();
    assert.equal(await user.selection(), "print");
  }));

test("a rule's box leads to its diagram", () =>
  visit("#lua", async (user, page) => {
    await user.openTab("Grammar");
    await page.locator("#diagrams .nonterminal:not([data-role=title])", { hasText: /^\s*expression\s*$/ }).first().click();
    assert.equal(await page.inputValue("#rules"), "expression");
    assert.ok((await page.locator("#diagrams").evaluate((it) => it.scrollTop)) > 0);
  }));

test("calc shows a result for each statement, also after one that fails", () =>
  visit(link("calc", "2^100\n9^9^9\nr = 2; sqrt(r)"), async (user, page) => {
    await page.waitForSelector("#results li:nth-child(3)");
    assert.deepEqual(await user.read("#results .value p"), ["= 1267650600228229401496703205376", "≈ 1.4142135623730950488"]);
    assert.deepEqual(await user.read("#results .error p"), ["this number is too long: the limit is 1000000 digits"]);
  }));

test("the address holds the text", async () => {
  let hash;
  const share = async (user, page) => {
    await page.getByRole("button", { name: "JSON" }).click();
    await user.paste('["é😀#/%"]');
    await page.click("#share");
    await page.waitForSelector("#notice:has-text('copied')");
    hash = new URL(await page.evaluate(() => navigator.clipboard.readText())).hash;
  };
  await visit("", share, { permissions: ["clipboard-read", "clipboard-write"] });
  await visit(hash, async (user, page) => {
    assert.equal(await user.text(), '["é😀#/%"]');
    assert.equal(await page.title(), "JSON playground");
  });
  await visit(hash.slice(0, -6), async (user) => assert.match((await user.read("#notice"))[0], /damaged/));
});

test("markup in the text stays text", () => {
  const markup = "<img src=x class=planted><b class=planted>b</b>";
  return visit(link("lua", `-- ${markup}\nlocal name = "${markup}"\nprint(name)\ngoto "${markup}"`), async (user, page) => {
    await page.locator(".cm-line .as-variable", { hasText: "name" }).last().hover();
    assert.ok((await page.textContent(".cm-lsp-hover-tooltip")).includes(markup));
    assert.ok((await user.read("#tree .text")).includes(`-- ${markup}`));
    assert.equal(await page.locator(".planted").count(), 0);
  });
});

test("the colours follow the system, and a phone needs no sideways scrolling", () =>
  visit("#lua", async (_, page) => {
    const paper = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
    assert.equal(await paper(), "rgb(255, 255, 255)");
    await page.emulateMedia({ colorScheme: "dark" });
    assert.equal(await paper(), "rgb(21, 24, 31)");
    await page.setViewportSize({ width: 320, height: 640 });
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 320);
  }));
