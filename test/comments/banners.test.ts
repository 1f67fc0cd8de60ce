import { describe, it } from "vitest";
import { check } from "../support/check.js";

describe("a free block above a header", () => {
  it.each(["# Where it all goes.\n", "  #Where it\n  #all goes.\n", "# -----\n# Output\n# and more\n# -----\n"])(
    "moves with its section: %j",
    (banner) =>
      check({
        given: `[app]\n\n${banner}\n[log]\n\n[net]\n`,
        edit: (doc) => doc.move("log", "log", { after: "net" }),
        gives: `[app]\n\n[net]\n\n${banner}\n[log]\n`,
      }),
  );

  it("is the last of several, and the others stay", () =>
    check({
      given: "[app]\n\n# One.\n\n# Two.\n\n# Output.\n\n[net]\n\n[log]\n",
      edit: (doc) => doc.sort(),
      gives: "[app]\n\n# One.\n\n# Two.\n\n[log]\n\n# Output.\n\n[net]\n",
    }));

  it("is no banner if it stands directly below the section above", () =>
    check({
      given: "[app]\non = true\n# That is all.\n\n[net]\n\n[log]\n",
      edit: (doc) => doc.sort(),
      gives: "[app]\non = true\n# That is all.\n\n[log]\n\n[net]\n",
    }));

  it("is no banner if it is a commented-out table", () =>
    check({
      given: "[app]\n\n# [old]\n# on = true\n\n[net]\n\n[log]\n",
      edit: (doc) => doc.sort(),
      gives: "[app]\n\n# [old]\n# on = true\n\n[log]\n\n[net]\n",
    }));

  it.each(["# port = 80\n", "# [old]\n# on = true\n"])("is a banner below the code %j", (code) =>
    check({
      given: `[app]\n\n${code}\n# Sockets.\n\n[net]\n\n[log]\n`,
      edit: (doc) => doc.sort(),
      gives: `[app]\n\n${code}\n[log]\n\n# Sockets.\n\n[net]\n`,
    }),
  );
});

describe("the first block of a file", () => {
  const log = "[log]\n";
  const decoratedLog = "# ==== Output ====\n\n[log]\n";
  const staysFirst = (block, other = log) =>
    check({ given: `${block}\n[net]\n\n${other}`, edit: (doc) => doc.sort(), gives: `${block}\n${other}\n[net]\n` });
  const sortsAlong = (block, other = log) =>
    check({ given: `${block}\n[net]\n\n${other}`, edit: (doc) => doc.sort(), gives: `${other}\n${block}\n[net]\n` });

  it.each(["# Copyright Ann\n", "# Settings for the net\n", "# n-e-t\n", "# ==== My server ====\n"])(
    "is about the file, and stays first: %j",
    (block) => staysFirst(block),
  );

  it.each([
    "# net\n",
    "# NET\n",
    "# ==== Net ====\n",
    "# __net__\n",
    "# -----\n# Net\n# Sockets and ports.\n# -----\n",
  ])("is a banner if it has the name of the section as a title: %j", (block) => sortsAlong(block));

  it("is a banner if its title is one part of the header", () =>
    check({
      given: "# Net\n\n[tool.net]\n\n[tool.log]\n",
      edit: (doc) => doc.sort("tool"),
      gives: "[tool.log]\n\n# Net\n\n[tool.net]\n",
    }));

  it.each(["# ==== Sockets ====\n", "# =====\n# Sockets\n# =====\n"])(
    "is a banner if it looks like those of other sections: %j",
    (block) => sortsAlong(block, decoratedLog),
  );

  it.each(["# Copyright Ann\n", "# =====\n# Copyright Ann\n# All rights reserved\n# =====\n"])(
    "stays first if it is plain or long, although other sections have banners: %j",
    (block) => staysFirst(block, decoratedLog),
  );

  it("stays first when the first section moves", () =>
    check({
      given: "# ==== My server ====\n\n[net]\n\n[log]\n",
      edit: (doc) => doc.move("net", "net", { after: "log" }),
      gives: "# ==== My server ====\n\n[log]\n\n[net]\n",
    }));

  it("stays above a new first section", () =>
    check({
      given: "# ==== My server ====\n\n[net]\n",
      edit: (doc) => doc.set("log", {}, { before: "net" }),
      gives: "# ==== My server ====\n\n[log]\n\n[net]\n",
    }));

  it("leaves the next block to be a banner", () =>
    check({
      given: "# Copyright Ann\n\n# Sockets.\n\n[net]\n\n[log]\n",
      edit: (doc) => doc.sort(),
      gives: "# Copyright Ann\n\n[log]\n\n# Sockets.\n\n[net]\n",
    }));

  it("is the one below a `#:schema` line", () => staysFirst("#:schema s.json\n\n# Copyright Ann\n"));

  it("leaves a `#:schema` line behind if it is a banner", () =>
    check({
      given: "#:schema s.json\n# Net\n\n[net]\n\n[log]\n",
      edit: (doc) => doc.sort(),
      gives: "#:schema s.json\n[log]\n\n# Net\n\n[net]\n",
    }));

  it("stays with its header, below a first key, if it is a banner", () =>
    check({
      given: "# ==== Net ====\n\n[net]\n",
      edit: (doc) => doc.set("name", 1),
      gives: "name = 1\n\n# ==== Net ====\n\n[net]\n",
    }));
});
