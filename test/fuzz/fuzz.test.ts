import assert from "node:assert/strict";
import { formatPath, parse, parseDocument, parsePath, TomlError, tryParseDocument } from "tomlwright";
import { addRequirement, removeRequirement, requirements } from "tomlwright/pyproject";
import { expect, it } from "vitest";
import { Choices } from "../property/choices.js";
import { generateDocument } from "../property/documents.js";
import { mutate, seededRandom } from "./mutate.js";
import { PEERS } from "./peers.js";

const isLong = import.meta.env.MODE === "long";
const seconds = Number(process.env.TOMLWRIGHT_FUZZ_SECONDS ?? 600);
const seed = Number(process.env.TOMLWRIGHT_SEED ?? 1);

const SEEDS = [
  'a = "\\t\\u00e9\\x41\\e\\""\nb = \'c:\\x\'',
  "a = \"\"\"\nx \\\n  y \"\" \\\"\"\"\"\nb = '''\n'' ''''",
  "a = [0, -1_0, +7, 0xf_F, 0o17, 0b1, 9223372036854775807]",
  "a = [1.5, -0.0, 1e3, 6.2E-3_4, inf, -nan, true, false]",
  "a = 1979-05-27T07:32:00.5-07:00\nb = 2024-02-29 23:59Z\nc = 1979-05-27\nd = 07:32:59",
  "[a.b.c]\nx = 1\n[a]\nd.e = 2\n[a.d.f]\n[[g]]\n[g.h]\n[[g]]\n[[g.h]]",
  'a = { b.c = 1, b.d = { e = [] }, "f" = [{}], } # x\n"g".\'h\' = 1',
];
const PATH_SEEDS = [
  "package.version",
  "bin[0].name",
  "target.'cfg(unix)'.dependencies",
  'a . "b\\n\\u00e9"[-1][20]',
  "[0].é",
  'p[name="a"].v',
  "l[=1.5]",
  "p[s.k={ a = [1] }][ = x y ]",
  "**.*[*]",
];

function errorFrom(work) {
  try {
    work();
  } catch (error) {
    return error;
  }
  return undefined;
}

/** Checks one input, and says whether it was valid. */
function checkDocument(text) {
  const ours = errorFrom(() => parseDocument(text));
  assert(ours === undefined || ours instanceof TomlError, ours?.stack);
  assert.equal(errorFrom(() => parse(text))?.message, ours?.message);
  assert.equal(tryParseDocument(text).errors?.[0].message, ours?.message);
  if (ours) assert(ours.location, "An error without a location");
  else {
    const doc = parseDocument(text);
    assert.equal(doc.toString(), text);
    doc.visit((node) => [node.format, node.comments, node.location, node.keyLocation]);
    assert.equal(doc.toString(), text);
    assert.deepEqual(doc.toJS(), parse(text));
  }
  for (const { name, parse: parseWithPeer, departures } of PEERS) {
    const theirs = errorFrom(() => parseWithPeer(text));
    const isExplained =
      !ours === !theirs || Object.values(departures).some((applies) => applies({ text, ours, theirs }));
    assert(isExplained, `${name} ${theirs ? "rejects" : "accepts"} it: ${(ours ?? theirs)?.message}`);
  }
  return !ours;
}

const SELECTED = parseDocument('l = [1.5, "x y"]\n[[p]]\nname = "a"\nv = 1');

function checkPath(text) {
  for (const read of [() => SELECTED.select(text), () => SELECTED.get(text)]) {
    const failure = errorFrom(read);
    assert(failure === undefined || /^(invalid|ambiguous)-path$/.test(failure.code), failure?.stack);
  }
  const error = errorFrom(() => parsePath(text));
  assert(error === undefined || error.code === "invalid-path", error?.stack);
  if (!error) assert.deepEqual(parsePath(formatPath(parsePath(text))), parsePath(text));
  // Without indexes, and in ASCII, a path is a TOML key.
  if (/^[ -~]*[!-~][ -~]*$/.test(text) && !/[[=#]/.test(text)) {
    assert.equal(!error, !errorFrom(() => PEERS[1].parse(`${text} = 1`)));
  }
  return !error;
}

const REQUIREMENT_SEEDS = [
  "Flask[async, dotenv] >= 2.0, != 2.1.*, < 4",
  "a.b-c (~=1.2rc1) ; python_version < '3.13' and (os_name == \"nt\" or 'x' not in sys_platform)",
  "a @ git+https://example.com/a;b@v1 ; extra == 'cli'",
  "a===1.0+local",
];

/** A requirement is refused with an error of ours, or else listed whole, found again and removed. */
function checkRequirement(text) {
  const empty = '[project]\nname = "app"\ndependencies = []\n';
  const doc = parseDocument(empty);
  const error = errorFrom(() => addRequirement(doc, text));
  assert(error === undefined || error instanceof TomlError, error?.stack);
  if (error) {
    // In a file, such an entry blocks no other edit.
    addRequirement(doc.set("project.dependencies", [text.toWellFormed()]), "other");
    assert(requirements(doc).some(({ name }) => name === "other"));
    return false;
  }
  const written = doc.toString();
  const [{ name, extras, specifier, url, marker }] = requirements(doc);
  const significant = (parts) => parts.join("").replace(/[\s()[\],;@]/g, "");
  assert.equal(significant([name, ...extras, specifier, url, marker]), significant([text]));
  addRequirement(doc, text);
  assert.equal(doc.toString(), written);
  assert(removeRequirement(doc, name));
  assert.deepEqual(requirements(doc), []);
  return true;
}

it("accepts and rejects mutated input as independent parsers do, and prints it back", { timeout: 0 }, () => {
  const below = seededRandom(seed);
  const generated = () =>
    generateDocument(
      new Choices(
        Array.from({ length: 10 + below(70) }, () => below(10000)),
        { value: 0 },
      ),
    ).text;
  const counts = { documents: 0, validDocuments: 0, paths: 0, validPaths: 0, requirements: 0, validRequirements: 0 };
  const findings = new Map();
  const attempt = (check, text) => {
    try {
      return Number(check(text));
    } catch (error) {
      const kind = error.message.split("\n")[0].replace(/`.*`|\d+/g, "");
      if (text.length < (findings.get(kind)?.length ?? Infinity)) findings.set(kind, text);
      return 0;
    }
  };
  const deadline = Date.now() + seconds * 1000;
  for (
    ;
    isLong ? Date.now() < deadline : counts.documents < 8000;
    counts.documents++, counts.paths++, counts.requirements++
  ) {
    counts.validDocuments += attempt(checkDocument, mutate(below(2) ? SEEDS[below(SEEDS.length)] : generated(), below));
    counts.validPaths += attempt(checkPath, mutate(PATH_SEEDS[below(PATH_SEEDS.length)], below));
    counts.validRequirements += attempt(
      checkRequirement,
      mutate(REQUIREMENT_SEEDS[below(REQUIREMENT_SEEDS.length)], below),
    );
  }
  console.log(`Seed ${seed}: ${JSON.stringify(counts)}`);
  expect([...findings].map(([kind, text]) => `${kind} ${JSON.stringify(text)}`)).toEqual([]);
  expect(counts.validDocuments).toBeGreaterThan(counts.documents / 20);
  expect(counts.validPaths).toBeGreaterThan(counts.paths / 20);
  expect(counts.validRequirements).toBeGreaterThan(counts.requirements / 20);
});
