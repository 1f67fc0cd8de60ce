// A golden-file test of a codemod. Run it with `node --test`; with UPDATE=1 it rewrites the expected file.

import assert from "node:assert/strict";
import { readFile, writeFile } from "node:fs/promises";
import { test } from "node:test";
import { readDocument } from "tomlwright/node";
import codemod from "../ruff-lint.mjs";

const input = new URL("input.toml", import.meta.url);
const expected = new URL("expected.toml", import.meta.url);

test("moves the lint settings, with their comments", async () => {
  const doc = await readDocument(input);
  codemod(doc);
  if (process.env.UPDATE) await writeFile(expected, doc.toBytes());
  assert.equal(doc.toString(), await readFile(expected, "utf8"));
});

test("changes nothing the second time", async () => {
  const doc = await readDocument(expected);
  codemod(doc);
  assert.equal(doc.diff(), "");
});
