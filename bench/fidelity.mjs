// How often an editor writes the very bytes that a person committed.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import * as decimalturn from "@decimalturn/toml-patch";
import * as smol from "smol-toml";
import { parseDocument, patch } from "tomlwright";
import { printTable } from "./measure.mjs";

/** No rule may be tuned on these repositories. Their figure is the one to expect on a new file. */
const HELD_OUT = /^[^/]*\/(nushell|flask)@/;

const optionsOf = (id) => ({ filename: id.slice(id.indexOf(":") + 1) });

const EDITORS = {
  "tomlwright, patch": ({ id, before, data }) => patch(before, data, optionsOf(id)),
  "tomlwright, single edits": ({ id, before, operations }) => {
    const document = parseDocument(before, optionsOf(id));
    for (const { op, path, index, value } of operations)
      document[op](path, ...{ set: [value], insert: [index, value], delete: [] }[op]);
    return document.toString();
  },
  "@decimalturn/toml-patch": ({ before, data }) => decimalturn.patch(before, data),
  "smol-toml, stringify": ({ data }) => smol.stringify(data),
};

function isExact(edit, commit) {
  try {
    return edit(structuredClone(commit)) === commit.after;
  } catch {
    return false;
  }
}

export function measureFidelity(corpus, { withPeers }) {
  const commits = ["edits", "more-edits"].flatMap((name) =>
    gunzipSync(readFileSync(join(corpus, `${name}.jsonl.gz`)))
      .toString()
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line)),
  );
  const share = (some) => {
    const count = some.filter(({ exact }) => exact).length;
    return `${count} of ${some.length} (${((100 * count) / some.length).toFixed(1)}%)`;
  };
  const editors = Object.entries(EDITORS).filter(([name]) => withPeers || name.startsWith("tomlwright"));
  const rows = editors.map(([editor, edit]) => {
    const results = commits.map((commit) => ({ isHeldOut: HELD_OUT.test(commit.id), exact: isExact(edit, commit) }));
    return {
      editor,
      "held out": share(results.filter(({ isHeldOut }) => isHeldOut)),
      "tuned on": share(results.filter(({ isHeldOut }) => !isHeldOut)),
      all: share(results),
    };
  });
  printTable("Commits reproduced byte for byte", rows);
}
