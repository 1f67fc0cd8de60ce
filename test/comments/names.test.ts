import { describe, it } from "vitest";
import { check } from "../support/check.js";

describe("a label that names its key is no heading", () => {
  it("so it is deleted with the key", () =>
    check({
      given: "[deps]\n# Patched cow\ncow = 1\nant = 1\n",
      edit: (doc) => doc.delete("deps.cow"),
      gives: "[deps]\nant = 1\n",
    }));

  it("so it is sorted with the key", () =>
    check({
      given: "[deps]\n# Patched cow\ncow = 1\nant = 1\n",
      edit: (doc) => doc.sort("deps"),
      gives: "[deps]\nant = 1\n# Patched cow\ncow = 1\n",
    }));

  it("so a new first key goes above it", () =>
    check({
      given: "[deps]\n# Patched bee\nbee = 1\ncow = 1\ndoe = 1\n",
      edit: (doc) => doc.set("deps.ant", 1),
      gives: "[deps]\nant = 1\n# Patched bee\nbee = 1\ncow = 1\ndoe = 1\n",
    }));
});

describe("a label above a key", () => {
  const deletes = (label, key, kept) =>
    check({
      given: `[deps]\n# ${label}\n${key} = 1\nzebra = 1\n`,
      edit: (doc) => doc.delete(`deps.${key}`),
      gives: `[deps]\n${kept}zebra = 1\n`,
    });

  it.each([
    ["cow fork", "cow"],
    ["Patched COW", "cow"],
    ["Patched cow", "Cow"],
    ["Patched `cow`", "cow"],
    ["Moscow cow", "cow"],
    ["Patched sea_cow", "sea-cow"],
    ["Patched sea-cow", "sea_cow"],
    ["Patched cow", "cow.version"],
    ["Patched cow", '"cow"'],
    ["Plan a", "a"],
    ["Plan a (old)", "a"],
  ])("%j names %s, and goes with it", (label, key) => deletes(label, key, ""));

  it.each([
    ["Moscow office", "cow"],
    ["Cowboy tools", "cow"],
    ["Sea-cow tools", "cow"],
    ["Cow_bell tools", "cow"],
    ["Seacow tools", "sea_cow"],
    ["Version pins", "cow.version"],
    ["Deps for tests", "cow"],
    ["Pick a colour", "a"],
    ["Fallbacks", '""'],
  ])("%j does not name %s, and stays", (label, key) => deletes(label, key, `# ${label}\n`));
});

describe("a label above an element", () => {
  const deletes = (label, element, kept) =>
    check({
      given: `deps = [\n  # ${label}\n  ${element},\n  "zebra",\n]\n`,
      edit: (doc) => doc.delete("deps[0]"),
      gives: `deps = [\n${kept}  "zebra",\n]\n`,
    });

  it.each([
    ["Patched cow", '"cow"'],
    ["Patched cow", "'cow>=2'"],
    ["Patched tools/cow", '"tools/cow"'],
    ["Port 8080", "8080"],
    ["Patched cow", '{ name = "cow", from = "git" }'],
    ["Patched cow", "{ name = 'cow' }"],
    ["Patched cow", '["cow", "git"]'],
    ["Patched cow", '{ note = "", name = "cow" }'],
    ["Patched cow", '{ "name" = "cow" }'],
    ["Patched cow", "{ 'name'=\"cow\" }"],
    ["Patched cow", '{ "crate".name = "cow" }'],
    ["Patched cow", '{ "the \\"real\\" name" = "cow" }'],
  ])("%j names %s, and goes with it", (label, element) => deletes(label, element, ""));

  it.each([
    ["Patched crates", '"cow"'],
    ["From git", '{ name = "cow", from = "git" }'],
    ["By name", '{ name = "cow" }'],
    ["By name", "{ 'name'  = 'cow' }"],
    ["Small pairs", "[1, 2]"],
  ])("%j does not name %s, and stays", (label, element) => deletes(label, element, `  # ${label}\n`));
});
