// The page that the manual's recipe makes of the tutorial's project.

import assert from "node:assert/strict";
import { test } from "node:test";
import { visit } from "./browser.js";

test("a user's language has the same page, under its own name", () =>
  visit("", async (user, page) => {
    assert.deepEqual(await user.read("h1"), ["Pebble playground"]);
    assert.equal(await user.summary(), "No problems");
    await user.paste("if 1\n    print 2\n");
    assert.equal(await user.summary(), "1 error");
    await page.click(".fix");
    assert.equal(await user.text(), "if 1:\n    print 2\n");
    await user.settle();
    await page.getByRole("treeitem").filter({ hasText: "print" }).click();
    assert.equal(await user.selection(), "print");
  }));
