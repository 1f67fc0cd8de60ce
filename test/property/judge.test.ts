// Tests the judge of comments on results that are written out here, so the product takes no part. A comment's name
// says its kind, as in the generated documents: h1 is a label, c1 is plain, and k1 is commented-out code.

import { describe, expect, it } from "vitest";
import { Change } from "./change.js";
import { misplacedComments } from "./comment-rules.js";
import { isUnder } from "./model.js";
import { recordOf } from "./owners.js";

const deleting = (...path) => ({ call: ["delete", path], drops: [path] });

const CASES = {
  "a heading lands on a key in another table": {
    input: "[a]\n# H h1\nx = 1\ny = 2\n\n[b]\nz = 3\n",
    edit: deleting("a", "x"),
    right: "[a]\n# H h1\ny = 2\n\n[b]\nz = 3\n",
    wrong: "[a]\ny = 2\n\n[b]\n# H h1\nz = 3\n",
    rule: "a heading stays on top of its group",
  },
  "a heading is deleted while its group stays": {
    input: "[a]\n# H h1\nx = 1\ny = 2\n",
    edit: deleting("a", "x"),
    right: "[a]\n# H h1\ny = 2\n",
    wrong: "[a]\ny = 2\n",
    rule: "a heading stays on top of its group",
  },
  "a middle key's comment is left behind as a placeholder": {
    input: "[a]\nx = 1\n# c1;\ny = 2\n\nz = 3\n",
    edit: deleting("a", "y"),
    right: "[a]\nx = 1\n\nz = 3\n",
    wrong: "[a]\nx = 1\n# c1;\n\nz = 3\n",
    rule: "a comment goes where its owner goes",
  },
  "a scalar `set` moves a free comment to another table": {
    input: "[a]\nx = 1\n\n# c1;\n\ny = 2\n\n[b]\nz = 3\n",
    edit: { call: ["set", ["a", "x"], 5], drops: [["a", "x"]] },
    right: "[a]\nx = 5\n\n# c1;\n\ny = 2\n\n[b]\nz = 3\n",
    wrong: "[a]\nx = 5\n\ny = 2\n\n[b]\n# c1;\n\nz = 3\n",
    rule: "a free comment stays where it is",
  },
  "commented-out code joins a key in another table": {
    input: '[a]\nx = 1\n# z = "k1"\ny = 2\n\n[b]\nz = 3\n',
    edit: deleting("a", "y"),
    right: '[a]\nx = 1\n# z = "k1"\n\n[b]\nz = 3\n',
    wrong: '[a]\nx = 1\n\n[b]\n# z = "k1"\nz = 3\n',
    rule: "a free comment stays where it is",
  },
  "a label that names its key stays as a heading": {
    input: "[a]\n# H h1 x\nx = 1\ny = 2\n",
    edit: deleting("a", "x"),
    right: "[a]\ny = 2\n",
    wrong: "[a]\n# H h1 x\ny = 2\n",
    rule: "a comment goes where its owner goes",
  },
};

/** The rules that a result breaks. */
function brokenRules(input, edit, result) {
  const [before, after] = [recordOf(input), recordOf(result)];
  // No edit here changes the path of a value that stays.
  const follow = (path) => (after.items.some((item) => isUnder(item.path, path)) ? path : undefined);
  const change = new Change({ edit, before, after, follow });
  return misplacedComments(change).map(({ rule }) => rule);
}

describe.each(Object.entries(CASES))("%s", (_, { input, edit, right, wrong, rule }) => {
  it("is rejected", () => {
    expect(brokenRules(input, edit, wrong)).toEqual([rule]);
  });

  it("has a right result that is accepted", () => {
    expect(brokenRules(input, edit, right)).toEqual([]);
  });
});
