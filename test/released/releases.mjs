/** The commit of each release. */
export const RELEASES = { "0.1.0": "4bcd705", "0.2.0": "ad4b6dc", "0.3.0": "5a9ef28" };

const fails = (releases, because, ...names) => names.map((name) => ({ releases: releases.split(" "), because, name }));

/** Older tests that fail now, by the start of their names, each after the words of the changelog that say why. */
export const EXPECTED_FAILURES = [
  fails(
    "0.1.0",
    "warns when `set` changes a type",
    ...['"s","[1.0]"', '"n","-inf"', '"n","2.0"', '"n","1.2.3"'].map(
      (args) => `cli/commands.test.ts: editing ["set",${args}]`,
    ),
  ),
  fails(
    "0.1.0 0.2.0",
    "warns when it takes a value that looks like TOML as a string",
    'cli/commands.test.ts: editing ["set","s","[oops"]',
  ),
  fails("0.1.0", "JSON floats such as `1.0` with their point", "cli/commands.test.ts: reading converts without losing"),
  fails(
    "0.1.0",
    "If one file cannot be written, the command writes none of them.",
    "cli/run.test.ts: keeps a file whole when its write fails",
    // It kills the process from inside the function that wrote one file at a time.
    "cli/run.test.ts: keeps a file whole when it is killed",
  ),
  fails(
    "0.1.0",
    "new text follows the conventions where the file shows nothing",
    "examples.test.ts: shares the dependencies",
  ),
  fails(
    "0.1.0",
    "A first key goes below a placeholder",
    'edit/arrays.test.ts: a new element, and its deletion "[\\n # none',
  ),
  fails(
    "0.1.0",
    "`insert` at index 0 creates a missing array.",
    "edit/arrays.test.ts: append and insert refuses what cannot be: 3",
  ),
  fails("0.1.0 0.2.0", "`closingIndent` for tables", 'values/formats.test.ts: reads the format of "{\\n a = 1,'),
  fails(
    "0.2.0",
    "Ctrl-C ends `run` by the signal",
    'cli/safety.test.ts: run writes nothing, and leaves nothing, after process.kill(process.pid, "SIGINT")',
  ),
  fails(
    "0.2.0",
    "A comment after a value of several lines keeps its gap",
    "edit/comment-kinds.test.ts: a sort that breaks lines makes no",
  ),
  fails(
    "0.2.0",
    "also when its old table goes",
    "edit/update.test.ts: does not take a key of a table with another name",
  ),
  fails(
    "0.2.0",
    "A new `path` keeps `version` and `registry`.",
    'manifests/cargo.test.ts: updates a = { git = "g", tag = "t", version = "1" }',
  ),
  fails(
    "0.2.0",
    "An argument of the wrong type",
    ...["an option", "a type"].map(
      (what) => `read/select.test.ts: gives a TomlError for an object without a prototype as ${what}`,
    ),
  ),
  fails(
    "0.3.0",
    "a URL as `filename`, an `async` visitor",
    "edit/calls.test.ts: wrong arguments refuses (doc) => doc.visit(async",
    'edit/calls.test.ts: wrong arguments refuses () => (0,__vite_ssr_import_0__.parse)("", { filename: new URL',
  ),
  fails(
    "0.3.0",
    "Commented-out keys get their table's name",
    "edit/comment-owners.test.ts: a section's code follows it",
  ),
  fails("0.2.0 0.3.0", "`bump` moves a cap on a sibling", 'manifests/cargo.test.ts: setVersions refuses {"a":"1.0.0"}'),
  fails(
    "0.2.0 0.3.0",
    "say which members a root's version leaves out",
    "manifests/cargo.test.ts: bump moves the members that are in step",
  ),
  fails(
    "0.3.0",
    "which the commands print on standard error",
    ...["cargo", "pyproject", "recipes"].map((page) => `docs.test.ts: docs/${page}.md example 1 prints`),
  ),
].flat();
