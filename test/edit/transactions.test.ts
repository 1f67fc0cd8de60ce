import { setImmediate } from "node:timers/promises";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { parseDocument } from "tomlwright";
import { describe, expect, it } from "vitest";
import { check, errorOf } from "../support/check.js";

/** Makes edits in a transaction that then fails. */
function rollBack(doc, edits) {
  const failure = new Error("Changed my mind");
  const attempt = () =>
    doc.transaction(() => {
      edits();
      throw failure;
    });
  expect(attempt).toThrow(failure);
}

describe("a transaction", () => {
  it("keeps its edits, and gives its result", () => {
    const doc = parseDocument("a = 1\n");
    expect(doc.transaction(() => doc.set("a", 2).set("b", 3).get("b"))).toBe(3);
    expect(doc.toString()).toBe("a = 2\nb = 3\n");
  });

  const given = "# Why.\nb = 1 # one\na = [2, 1]\n\n[t]\nx.y = 1\n\n[[job]]\nid = 1";
  it.each([
    ["several values for one key", (doc) => doc.set("b", 2).set("b", 3)],
    ["a key that is deleted and set again", (doc) => [doc.delete("b"), doc.set("b", 2)]],
    ["new sections", (doc) => doc.set("u.v", {}).append("job", { id: 2 })],
    ["a rename and a move", (doc) => doc.rename("t", "u").move("u", "job[0].u")],
    ["sorts", (doc) => doc.sort().sort("a")],
    ["a new layout", (doc) => doc.setFormat("t", { layout: "inline" })],
    ["edits on both sides of a new parse", (doc) => doc.set("b", 2).commentOut("t").set("c", 3)],
  ])("that throws takes back %s", (_name, edit) =>
    check({ given, edit: (doc) => rollBack(doc, () => edit(doc)), gives: given }),
  );

  it("that throws leaves the edits before it", () =>
    check({
      given: "a = 1\n",
      edit: (doc) => rollBack(doc.set("a", 2), () => doc.set("a", 3)),
      gives: "a = 2\n",
    }));

  it("that throws inside another takes back only its own edits", () =>
    check({
      given: "a = 1\n",
      edit: (doc) =>
        doc.transaction(() => {
          doc.set("b", 2);
          rollBack(doc, () => doc.set("b", 0).set("c", 0));
          doc.set("d", 4);
        }),
      gives: "a = 1\nb = 2\nd = 4\n",
    }));

  it("that throws takes back an inner one that had ended well", () =>
    check({
      given: "a = 1\n",
      edit: (doc) => rollBack(doc, () => doc.transaction(() => doc.set("b", 2)).set("c", 3)),
      gives: "a = 1\n",
    }));

  it("goes on after a refused edit, with none of it", () =>
    check({
      given: "a = 1\n",
      edit: (doc) =>
        doc.transaction(() => {
          doc.set("b", 2);
          expect(errorOf(() => doc.set("c", 3, { comment: "\0" })).code).toBe("invalid-comment");
        }),
      gives: "a = 1\nb = 2\n",
    }));

  it("that throws brings the nodes of deleted values back", () => {
    const doc = parseDocument("[t]\na = 1\n");
    const node = doc.node("t.a");
    rollBack(doc, () => doc.delete("t"));
    expect(doc.set(node, 2).toString()).toBe("[t]\na = 2\n");
  });
});

describe("`syntax()`", () => {
  it("is not stale after an edit", () => {
    const doc = parseDocument("a = 1\n");
    doc.syntax();
    expect(doc.set("a", 2).syntax().text).toBe("a = 2\n");
  });

  it("is not stale after a rollback", () => {
    const doc = parseDocument("a = 1\n");
    rollBack(doc, () => expect(doc.set("b", 2).syntax().text).toBe("a = 1\nb = 2\n"));
    expect(doc.syntax().text).toBe("a = 1\n");
  });

  it("is not stale when another edit takes the place of one that was rolled back", () => {
    const doc = parseDocument("a = 1\n");
    const write = (text) => doc.applyEdits([{ start: 4, end: 5, text }]);
    rollBack(doc, () => write("2").syntax());
    expect(write("3").syntax().text).toBe("a = 3\n");
  });
});

describe("new text follows the habits that the file has now", () => {
  const given = 'a = "x"\n\n[t]\nn = 1\n\n[u]\nn = 1\n';

  it("after they have changed", () =>
    check({
      given,
      edit(doc) {
        doc.set("t.n", "y");
        doc.setFormat("a", { style: "literal" }).setFormat("t.n", { style: "literal" });
        doc.set("t.n", 1).set("u.n", "z");
      },
      gives: "a = 'x'\n\n[t]\nn = 1\n\n[u]\nn = 'z'\n",
    }));

  it("after a change to them was rolled back", () =>
    check({
      given,
      edit(doc) {
        rollBack(doc, () => doc.setFormat("a", { style: "literal" }).set("t.n", "y"));
        doc.set("u.n", "z");
      },
      gives: 'a = "x"\n\n[t]\nn = 1\n\n[u]\nn = "z"\n',
    }));
});

it("a document lets go of a deleted value once no transaction can bring it back", async () => {
  setFlagsFromString("--expose-gc");
  const collectGarbage = runInNewContext("gc");
  const doc = parseDocument("a = 1\n").set("b", 2);
  const node = new WeakRef(doc.node("b"));
  doc.transaction(() => doc.delete("b"));
  // A WeakRef holds its target until the task that made it ends.
  await setImmediate();
  collectGarbage();
  expect(node.deref()).toBeUndefined();
  expect(doc.toString()).toBe("a = 1\n");
});
