import { describe, it } from "vitest";
import { check } from "../support/check.js";

const deletesCow = (comment, rest, kept) =>
  check({
    given: `[deps]\n${comment}\ncow = 1\n${rest}`,
    edit: (doc) => doc.delete("deps.cow"),
    gives: `[deps]\n${kept}${rest}`,
  });

describe("a label above the first of several keys", () => {
  const stays = (comment) => deletesCow(comment, "ant = 1\n", `${comment}\n`);
  const goes = (comment) => deletesCow(comment, "ant = 1\n", "");

  it.each(["# Runtime", "#Runtime", "## Runtime", "  # Runtime", "\t#  Runtime  ", "# Runtime: "])(
    "stays when that key goes, spelt as %j",
    stays,
  );

  it.each(["# Node.js tools", "# Python 3.12 extras", "# 3D tools", "# Parsers, printers", "# Island hashes"])(
    "may have a name or a number in it: %j",
    stays,
  );

  it("may have four words", () => stays("# Optional network test tools"));

  it.each(["a", "an", "the", "of", "for", "and", "or", "in", "on", "to", "The", "&", "+", "/", "-"])(
    "may have %j besides its four words",
    (word) => stays(`# Build tools ${word} test helpers`),
  );

  it.each(["# Only loaded inside older browsers", "# Fails with Python 3 builds"])(
    "is a sentence with five words, and goes: %j",
    goes,
  );

  it.each(["# Slow.", "# Slow!", "# Slow?", "# Slow,", "# Slow;", "# Slow. Very", "# Note: slow", "# Slow.  "])(
    "is a sentence with its punctuation, and goes: %j",
    goes,
  );

  it.each([
    "# Bug #12",
    "# Keep <2",
    "# Ask @ann",
    '# Or "fast"',
    "# https://example.com",
    "# 2.x only",
    "# 10.4 only",
  ])("is a note with a reference or a version, and goes: %j", goes);

  it.each([
    "# TODO remove",
    "# FIXME",
    "# Needs nightly",
    "# Tests need this",
    "# Doesn't build",
    "# Because of Windows",
    "# Until spring",
    "# Pinned",
    "# See the wiki",
  ])("is a reason with a word that gives one, and goes: %j", goes);

  it("is no label without a word", () => goes("#"));

  it.each(["# Runtime\n# Slow to build.", "# Runtime\n# See #general", "# Runtime\n# cow is slow"])(
    "stays without the reason below it: %j",
    (comment) => deletesCow(comment, "ant = 1\n", "# Runtime\n"),
  );

  it("stays without a reason that has the key as its second word", () =>
    deletesCow("# Runtime\n# the cow is slow", "ant = 1\n", "# Runtime\n"));

  it.each([
    "# Held back for\n# old phones",
    "  # Held back for\n  # old phones",
    "## Held back for\n## old phones",
    "#Held back for\n#old phones",
    "# Held back for\n# old phones, where cow is slow",
  ])("goes if it only starts a sentence: %j", goes);

  it("is the key's own if the next key has a comment too", () => deletesCow("# Parser", "# Printer\nant = 1\n", ""));

  it("is the key's own if a blank line follows the key", () =>
    check({
      given: "bee = 1\n\n# Parser\ncow = 1\n\nant = 1\n",
      edit: (doc) => doc.delete("cow"),
      gives: "bee = 1\n\nant = 1\n",
    }));

  it("does not pass from the last key to a header", () =>
    check({
      given: "bee = 1\n# Parser\ncow = 1\n[tool]\n",
      edit: (doc) => doc.delete("cow"),
      gives: "bee = 1\n[tool]\n",
    }));

  it("does not pass from one header to the next", () =>
    check({ given: "# Parser\n[cow]\n[ant]\n", edit: (doc) => doc.delete("cow"), gives: "[ant]\n" }));

  it("stays if the next element only has commented-out code above it", () =>
    check({
      given: 'deps = [\n  # Runtime\n  "cow",\n  #"bee",\n  "ant",\n]\n',
      edit: (doc) => doc.delete("deps[0]"),
      gives: 'deps = [\n  # Runtime\n  #"bee",\n  "ant",\n]\n',
    }));
});

describe("a decorated line above the first of several keys", () => {
  // Below a plain label, the comment of `ant` would show that each key has its own.
  const rest = "# Slow to build.\nant = 1\n";
  const stays = (comment) => deletesCow(comment, rest, `${comment}\n`);
  const goes = (comment) => deletesCow(comment, rest, "");

  it.each([..."-=*#~_+─━═"])("stays with a rule of %j", (mark) => stays(`# Web ${mark.repeat(3)}`));

  it.each(["# Web --- all that is served", "# Web ### all that is served", "###", "#### Web", "### Web ###"])(
    "stays with a rule anywhere: %j",
    stays,
  );

  it.each(["# ---Web", "#===Web", "  ##  ***Web"])("stays with a rule that runs into its title: %j", stays);

  it.each(["## Web ##", "# -- Web --", "#== Web tools ==", "  # ** Web **", "# ── Web ──  "])(
    "stays with two marks at both ends: %j",
    stays,
  );

  it.each(["## Web", "### Web", "  ###  Web"])("is not one whose hashes only mark a level: %j", goes);

  it.each([
    "# --locked fails",
    "# -- slow",
    "# -- slow -",
    "# - slow --",
    "# -- slow -- very",
    "# Slow -- very --",
    "# Slow---very",
    "# Written in C++",
    "# Splits at ## and ##",
    "# Skips lines like #---x",
    "# Zzzz",
  ])("is not one whose marks are part of its text: %j", goes);

  it("stays although it names the key", () => stays("# ---- cow ----"));

  it.each(["# -----\n# All that is served.\n# -----", "# Web\n# ---"])(
    "stays with all of its frame, but without the reason below: %j",
    (frame) => deletesCow(`${frame}\n# It is pinned.`, rest, `${frame}\n`),
  );

  it("goes if it only closes a sentence", () => goes("# It is pinned.\n# -----"));
});

describe("a heading stays on top", () => {
  it("of each group in a sort", () =>
    check({
      given: "[kit]\n# Birds\nwren = 1\nauk = 1\n\n# Fish\ntench = 1\nbream = 1\n",
      edit: (doc) => doc.sort("kit"),
      gives: "[kit]\n# Birds\nauk = 1\nwren = 1\n\n# Fish\nbream = 1\ntench = 1\n",
    }));

  it("of sorted elements, while a reason below it moves", () =>
    check({
      given: 'kit = [\n  # Birds\n  # It is rare.\n  "wren",\n  "auk",\n]\n',
      edit: (doc) => doc.sort("kit"),
      gives: 'kit = [\n  # Birds\n  "auk",\n  # It is rare.\n  "wren",\n]\n',
    }));

  it("of a new key that sorts first", () =>
    check({
      given: "[kit]\n# Birds\ncrow = 1\nlark = 1\nwren = 1\n",
      edit: (doc) => doc.set("kit.auk", 1),
      gives: "[kit]\n# Birds\nauk = 1\ncrow = 1\nlark = 1\nwren = 1\n",
    }));

  it("of a new element that sorts first", () =>
    check({
      given: 'kit = [\n  # Birds\n  "crow",\n  "lark",\n]\n',
      edit: (doc) => doc.insert("kit", 0, "auk"),
      gives: 'kit = [\n  # Birds\n  "auk",\n  "crow",\n  "lark",\n]\n',
    }));

  it("when `update` drops the first key and adds another", () =>
    check({
      given: "# Birds\ncrow = 1\nlark = 2\n",
      edit: (doc) => doc.update({ lark: 2, wren: 3 }),
      gives: "# Birds\nlark = 2\nwren = 3\n",
    }));

  it("in a file with CRLF", () =>
    check({
      given: "# -- Birds --\r\ncrow = 1\r\n# Rare.\r\nlark = 2\r\n",
      edit: (doc) => doc.delete("crow"),
      gives: "# -- Birds --\r\n# Rare.\r\nlark = 2\r\n",
    }));
});
