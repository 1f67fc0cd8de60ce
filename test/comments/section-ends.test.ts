import { describe, it } from "vitest";
import { check } from "../support/check.js";

describe("when a section is deleted", () => {
  const deletes = (below, kept) =>
    check({
      given: `[tool.net]\non = true\n\n${below}\n[log]\n`,
      edit: (doc) => doc.delete("tool.net"),
      gives: `${kept}[log]\n`,
    });

  it.each([
    ["its commented-out keys", "# port = 80\n\n# host = 1\n"],
    ["the prose in a block with its code", "# The port.\n  # port = 80\n#Or any other.\n"],
    ["a commented-out sub-table", "# [tool.net.tls]\n# on = true\n"],
  ])("%s go with it", (_name, below) => deletes(below, ""));

  it.each([
    ["a free comment", "# Ask Ann first.\n"],
    ["a commented-out sibling", "# [tool.db]\n# on = true\n"],
    ["a sibling's commented-out sub-table", "# [tool.db.tls]\n# on = true\n"],
    ["its commented-out parent", "# [tool]\n# on = true\n"],
  ])("%s stays", (_name, below) => deletes(below, `${below}\n`));

  it("its code goes as far as another table's header", () =>
    deletes("# port = 80\n\n# [db]\n# on = true\n", "# [db]\n# on = true\n\n"));

  it("a free comment between its blocks of code stays", () =>
    deletes("# port = 80\n\n# Ask Ann first.\n\n# host = 1\n", "# Ask Ann first.\n\n"));

  it("a commented-out element of the same array stays", () =>
    check({
      given: "[[job]]\nid = 1\n\n# [[job]]\n# id = 2\n\n[[job]]\nid = 3\n",
      edit: (doc) => doc.delete("job[0]"),
      gives: "# [[job]]\n# id = 2\n\n[[job]]\nid = 3\n",
    }));
});

describe("a sorted section takes along", () => {
  it.each([
    ["the comment directly below it", "# That is all.\n"],
    ["its code after a blank line", "\n# port = 80\n"],
    ["all its blocks of code", "\n# port = 80\n\n# host = 1\n"],
    ["the comment directly below its code", "\n# port = 80\n# Or any other.\n"],
    ["a commented-out sub-table", "\n# [net.tls]\n# on = true\n"],
  ])("%s", (_name, closing) =>
    check({
      given: `[net]\ntls-v1.on = true\n${closing}\n[log]\n`,
      edit: (doc) => doc.sort(),
      gives: `[log]\n\n[net]\ntls-v1.on = true\n${closing}`,
    }),
  );
});

describe("a new header", () => {
  it("does not cut a section off from its code", () =>
    check({
      given: "[net]\non = true\n\n# port = 80\n\n[log]\n",
      edit: (doc) => doc.set("net.tls", {}),
      gives: "[net]\non = true\n\n# port = 80\n\n[net.tls]\n\n[log]\n",
    }));

  it.each(["on = true\n", "[net]\non = true\n"])("goes above a table that is parked at the end of %j", (text) =>
    check({
      given: `${text}\n# [old]\n# on = true\n`,
      edit: (doc) => doc.set("log", {}),
      gives: `${text}\n[log]\n\n# [old]\n# on = true\n`,
    }),
  );
});
