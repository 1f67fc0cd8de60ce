import fc from "fast-check";
import { parse as parseWithSmol } from "smol-toml";
import * as main from "tomlwright";
import * as cargo from "tomlwright/cargo";
import * as embedded from "tomlwright/embedded";
import * as node from "tomlwright/node";
import * as pyproject from "tomlwright/pyproject";
import { expect, it } from "vitest";
import { sandbox } from "../support/sandbox.js";

const TEXT = `l = [2, 1] # c
# x = 1

[package]
name = "a"
version = "1.0.0"

[dependencies]
b = "1"

[project]
name = "a"
version = "1"
dependencies = ["b"]
`;
const numRuns = import.meta.env.MODE === "long" ? 5000 : 300;
const FIELDS = `before after at comment comments trailing unique sorted onConflict arrays deletes conventions filename
  version features limits indent layout start end text title labels hint maxErrors create mode ignore lockTimeout kind
  group extra packages dependents path`.split(/\s+/);

/** Makes values of every kind, among them some that a call takes, so that its later arguments are reached. */
function argumentsFor(doc, file) {
  const plain = fc.constantFrom(
    ...[
      undefined,
      null,
      true,
      0,
      -1,
      1.5,
      Number.NaN,
      7n,
      Symbol("s"),
      "",
      "l",
      "x",
      "b",
      "package",
      "keep",
      "end",
      "1.2.3",
    ],
    ...[[], [undefined], ["l", 0], [[]], {}, Object.create(null), new Map([[1, 2]]), new Date(Number.NaN), /x/],
    ...[() => 1, () => undefined, async () => 1, () => Symbol("s"), new URL("https://example.com"), new Uint8Array(1)],
    ...[doc, doc, doc.node("l"), file, file, new Map([["Cargo.toml", doc]]), new main.LocalTime(1, 1)],
  );
  const options = fc.dictionary(fc.constantFrom(...FIELDS), fc.oneof(plain, fc.array(plain, { maxLength: 1 })), {
    maxKeys: 2,
  });
  return fc.array(fc.oneof(plain, plain, options, fc.array(options, { maxLength: 1 })), { maxLength: 4, size: "max" });
}

const methodsOf = (object, skipped = /^(constructor|of|~.*)$/) =>
  Object.entries(Object.getOwnPropertyDescriptors(object))
    .filter(([name, { value }]) => typeof value === "function" && !skipped.test(name))
    .map(([name]) => name);

const date = new main.LocalDate(2024, 1, 2);
const CALLS = [
  ...Object.entries({ ...main, ...node, ...cargo, ...pyproject, ...embedded }).map(([name, exported]) => [
    name,
    (_, args) => (/^[A-Z]/.test(name) ? new exported(...args) : exported(...args)),
  ]),
  ...methodsOf(main.TomlDocument.prototype).map((name) => [`doc.${name}`, (doc, args) => doc[name](...args)]),
  ...["get", "select"].map((name) => [`node.${name}`, (doc, args) => doc.node("l")[name](...args)]),
  ...["from", "compare"].map((name) => [`LocalDate.${name}`, (_, args) => main.LocalDate[name](...args)]),
  ...["compare", "equals", "toDate"].map((name) => [`date.${name}`, (_, args) => date[name](...args)]),
  ...[main.integer, main.float, main.string, main.dateTime, main.array, main.table].map((build) => [
    `set of ${build.name}`,
    (doc, args) => doc.set("n", build(...args)),
  ]),
];

it.each(CALLS)("%s refuses ill-typed arguments and changes nothing, or leaves valid TOML", async (_, call) => {
  const box = sandbox();
  // Any string may be taken for a file's name.
  const folder = process.cwd();
  process.chdir(box.folder);
  const [placeholder, file] = [main.parseDocument(TEXT), box.path("Cargo.toml")];
  try {
    for (const given of fc.sample(argumentsFor(placeholder, file), {
      numRuns,
      seed: Number(process.env.TOMLWRIGHT_SEED ?? 1),
    })) {
      box.write("Cargo.toml", TEXT);
      const doc = main.parseDocument(TEXT);
      const args = given.map((each) => (each === placeholder ? doc : each));
      const error = await (async () => void (await call(doc, args)))().catch((caught) => caught);
      const context = `${fc.stringify(given)} gave ${error?.stack}`;
      if (error)
        expect([error instanceof main.TomlError, `${doc}`, box.read("Cargo.toml")], context).toEqual([
          true,
          TEXT,
          TEXT,
        ]);
      else expect(() => parseWithSmol(doc.toString()), context).not.toThrow();
      expect(doc.toString(), context).not.toMatch(/# (undefined|null|\[object)/);
    }
  } finally {
    process.chdir(folder);
  }
});
