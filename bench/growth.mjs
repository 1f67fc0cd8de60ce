import { parse, parseDocument } from "tomlwright";
import { addRequirement } from "tomlwright/pyproject";
import { flat, nameOf, times } from "./inputs.mjs";
import { printTable, race, retainedBytes } from "./measure.mjs";

const [SMALL, LARGE] = [2000, 20000];
/** Past the size at which V8 stops moving an array's start for free. */
const FRONT_DELETIONS = [4000, 40000];
const REQUIREMENTS = [40, 400];
const PROJECT = '[project]\nname = "app"\ndependencies = [\n    "attrs",\n]\n';
const REQUIREMENT_ORDERS = {
  rising: (index) => `package-${String(index).padStart(4, "0")}`,
  shuffled: (index) => `package-${(index * 7919) % 1009}`,
};
/** An emptied document keeps too little for a ratio to mean anything. */
const MEASURABLE_BYTES = 1024 * 1024;

const repeat = (text, edit) => (count) => () => {
  const document = parseDocument(text);
  for (let index = 0; index < count; index++) edit(document, index);
  return document;
};

const emptied = (makeText, pathAt) => (count) =>
  repeat(flat(makeText(count)), (document, index) => document.delete(pathAt(index)))(count);

function patched(makeText, change) {
  return (count) => {
    const text = flat(makeText(count));
    const data = { list: change(parse(text).list) };
    return () => parseDocument(text).update(data);
  };
}

const keys = (count) => `[table]\n${times(count, (index) => `${nameOf(index)} = ${index}\n`).join("")}`;
const elements = (count) => `list = [\n${times(count, (index) => `  "${nameOf(index)}", # ${index}\n`).join("")}]\n`;
const entries = (count) => times(count, (index) => `[[list]]\nname = "${nameOf(index)}"\nsize = ${index}\n\n`).join("");

const WORKLOADS = {
  "keys added": repeat("[table]\nb = 1\nc = 2\na = 3\n", (document, index) =>
    document.set(["table", nameOf(index)], index),
  ),
  "keys added in order": repeat("[table]\na = 1\nb = 2\nz = 3\n", (document, index) =>
    document.set(["table", nameOf(index)], index),
  ),
  "inline keys added": repeat("table = { a = 1 }\n", (document, index) =>
    document.set(["table", nameOf(index)], index),
  ),
  "keys deleted": emptied(keys, (index) => ["table", nameOf(index)]),
  "dotted keys deleted": emptied(
    (count) => times(count, (index) => `prefix.${nameOf(index)} = 1\n`).join(""),
    (index) => ["prefix", nameOf(index)],
  ),
  "elements deleted": emptied(elements, () => ["list", 0]),
  appends: repeat('list = [\n  "a",\n]\n', (document, index) => document.append("list", nameOf(index))),
  "appends on one line": repeat("list = [1]\n", (document, index) => document.append("list", index)),
  "appended entries": repeat('[[list]]\nname = "a"\n', (document, index) =>
    document.append("list", { name: nameOf(index) }),
  ),
  "new sections": repeat("[table]\na = 1\n", (document, index) => document.set([nameOf(index)], { size: index })),
  "new sub-sections": repeat("[tool.a]\na = 1\n\n[last]\n", (document, index) =>
    document.set(["tool", nameOf(index), "size"], index),
  ),
  "dotted keys": repeat("prefix.a = 1\n", (document, index) => document.set(["prefix", nameOf(index)], index)),
  "patch of every element": patched(elements, (list) => list.map((name) => `new-${name}`)),
  "patch of every entry": patched(entries, (list) => list.map((entry) => ({ ...entry, size: -1 - entry.size }))),
  "patch that drops half": patched(elements, (list) => list.filter((_, index) => index % 2)),
  "patch that reverses": patched(elements, (list) => list.toReversed()),
};

export function measureGrowth() {
  const rows = Object.entries(WORKLOADS).map(([work, prepare]) => {
    const [small, large] = [prepare(SMALL), prepare(LARGE)];
    const time = race({ small: () => String(small()), large: () => String(large()) });
    const [largeBytes, smallBytes] = [retainedBytes(large, 2), retainedBytes(small, (2 * LARGE) / SMALL)];
    return {
      work,
      [`${SMALL} ms`]: time.small,
      [`${LARGE} ms`]: time.large,
      "time ratio": time.large / time.small,
      [`${LARGE} KiB`]: largeBytes / 1024,
      "memory ratio": largeBytes < MEASURABLE_BYTES ? undefined : largeBytes / smallBytes,
    };
  });
  printTable("Growth", rows);
  const [few, many] = FRONT_DELETIONS.map(WORKLOADS["elements deleted"]);
  const time = race({ few: () => String(few()), many: () => String(many()) });
  printTable("Elements deleted singly from the front", [
    { counts: FRONT_DELETIONS.join(" and "), "few ms": time.few, "many ms": time.many, ratio: time.many / time.few },
  ]);
}

export function measureRequirementGrowth() {
  const requirementRows = Object.entries(REQUIREMENT_ORDERS).map(([order, nameAt]) => {
    const [few, many] = REQUIREMENTS.map(
      repeat(PROJECT, (document, index) => addRequirement(document, `${nameAt(index)}>=1.0`)),
    );
    const time = race({ few: () => String(few()), many: () => String(many()) });
    return { order, "few ms": time.few, "many ms": time.many, ratio: time.many / time.few };
  });
  printTable(`${REQUIREMENTS.join(" and ")} requirements added to one list`, requirementRows);
}
