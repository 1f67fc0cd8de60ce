import { describe, it } from "vitest";
import { check } from "../support/check.js";

describe("the comment above the only key of a section", () => {
  const deletes = (comment, kept) =>
    check({
      given: `[plugins]\n${comment}\ngit = true\n`,
      edit: (doc) => doc.delete("plugins.git"),
      gives: `[plugins]\n${kept}`,
    });

  it.each(["# Your plugins.", "# None so far.", "# Up to 3. No fewer than 1.", "# One to a line.\n# In any order."])(
    "stays as a placeholder: %j",
    (comment) => deletes(comment, `${comment}\n`),
  );

  it.each([
    "# TODO: add plugins",
    "# Plugins must go here.",
    "# See below.",
    "# The list is read at the start.",
    "# This section is optional.",
    "# More at https://example.com/plugins",
  ])("stays if it speaks of the place, whatever else it says: %j", (comment) => deletes(comment, `${comment}\n`));

  it.each(["# It is faster.", "# https://example.com/1", "# Bug #12", "# From 1.4 on", "# Only with 2.x"])(
    "goes if it reads as a reason: %j",
    (comment) => deletes(comment, ""),
  );

  it("goes if it names the key", () => deletes("# Add git here.", ""));

  it("stays if a blank line parts it from the next header", () =>
    check({
      given: "[plugins]\n# Your plugins.\ngit = true\n\n[log]\n",
      edit: (doc) => doc.delete("plugins.git"),
      gives: "[plugins]\n# Your plugins.\n\n[log]\n",
    }));

  it("does not become the comment of a header directly below", () =>
    check({
      given: "[plugins]\n# Shows the branch.\ngit = true\n[log]\n",
      edit: (doc) => doc.delete("plugins.git"),
      gives: "[plugins]\n[log]\n",
    }));
});

describe("the comment above the only item in brackets", () => {
  it("stays in an array", () =>
    check({
      given: 'plugins = [\n  # Your plugins.\n  "git",\n]\n',
      edit: (doc) => doc.delete("plugins[0]"),
      gives: "plugins = [\n  # Your plugins.\n]\n",
    }));

  it("goes if it names the element", () =>
    check({
      given: 'plugins = [\n  # Add git here.\n  "git",\n]\n',
      edit: (doc) => doc.delete("plugins[0]"),
      gives: "plugins = []\n",
    }));

  it("is what a first element goes below", () =>
    check({
      given: "plugins = [\n  # Your plugins.\n]\n",
      edit: (doc) => doc.append("plugins", "git"),
      gives: 'plugins = [\n  # Your plugins.\n  "git",\n]\n',
    }));
});

it.each([
  ["the first key", "[t]\n# Shows the branch.\ngit = 1\n\nsvn = 1\n", "t.git", "[t]\nsvn = 1\n"],
  ["a middle key", "[t]\nhg = 1\n# Shows the branch.\ngit = 1\nsvn = 1\n", "t.git", "[t]\nhg = 1\nsvn = 1\n"],
  ["the last key", "[t]\nhg = 1\n# Shows the branch.\ngit = 1\n", "t.git", "[t]\nhg = 1\n"],
  ["the last element", 't = [\n  "hg",\n  # Shows the branch.\n  "git",\n]\n', "t[1]", 't = [\n  "hg",\n]\n'],
  ["the only key of a file", "# Shows the branch.\ngit = 1\n", "git", ""],
  ["a header below an empty section", "[t]\n# Shows the branch.\n[git]\n", "git", "[t]\n"],
])("the comment of %s is no placeholder, and goes with it", (_name, given, path, gives) =>
  check({ given, edit: (doc) => doc.delete(path), gives }),
);
