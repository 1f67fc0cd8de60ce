import assert from "node:assert/strict";
import * as decimalturn from "@decimalturn/toml-patch";
import * as tomlEdit from "@rainbowatcher/toml-edit-js";
import { updateTomlValues } from "@shopify/toml-patch";
import * as smol from "smol-toml";
import { formatPath, parse, parseDocument, patch, stringify } from "tomlwright";
import { additionTo, projectNameOf } from "./additions.mjs";
import { geometricMean, printTable, race } from "./measure.mjs";

const EDIT_COUNT = 1000;

/** The paths of all strings, and of those that every peer can address: no index, no quoted key. */
function stringPaths(text) {
  const all = [];
  parseDocument(text).visit((node) => node.type === "string" && all.push(node.path));
  return { all, plain: all.filter((path) => /^[\w.-]+$/.test(formatPath(path))) };
}

function withValue(data, path, value) {
  let table = data;
  for (const step of path.slice(0, -1)) table = table[step] ??= {};
  table[path.at(-1)] = value;
  return data;
}

function succeeds(work) {
  try {
    work();
    return true;
  } catch {
    return false;
  }
}

/** Each kind of work: smol-toml's, which is the unit; ours; the peers'; and for an edit, a check of the result. */
function contestsOn({ name, text }) {
  const { all, plain } = stringPaths(text);
  // A lock file has no such string, but it has a format version.
  const [path, value] = plain.length > 0 ? [plain[plain.length >> 1], "9.9.9"] : [["version"], 9];
  const pathText = formatPath(path);
  const data = parse(text);
  const changed = withValue(parse(text), path, value);
  const lossyParse = () => smol.parse(text);
  const check = (output) => assert.deepEqual(parse(output), changed);
  const manyEdits = () => {
    const document = parseDocument(text);
    for (let index = 0; index < EDIT_COUNT; index++) document.set(all[(index * 7919) % all.length], `${index}`);
    return document.toString();
  };
  const addition = additionTo(data);
  const additionText = formatPath(addition.path);
  const added = withValue(parse(text), addition.path, addition.value);
  const filename = projectNameOf(name);
  return {
    "Parse, add a dependency and print, over smol-toml's parse": {
      smol: lossyParse,
      tomlwright: () => parseDocument(text, { filename }).set(additionText, addition.value).toString(),
      peers: {
        "toml-edit-js": () => tomlEdit.edit(text, additionText, addition.value),
        "@decimalturn": () => decimalturn.patch(text, added),
      },
      check: (output) => assert.deepEqual(parse(output), added),
    },
    "Parse, replace a scalar and print, over smol-toml's parse": {
      smol: lossyParse,
      tomlwright: () => parseDocument(text).set(pathText, value).toString(),
      peers: {
        "toml-edit-js": () => tomlEdit.edit(text, pathText, value),
        "@shopify": () => updateTomlValues(text, [[path, value]]),
        "@decimalturn": () => decimalturn.patch(text, changed),
      },
      check,
    },
    "Parse to plain data, over smol-toml's": {
      smol: lossyParse,
      tomlwright: () => parse(text),
      peers: { "toml-edit-js": () => tomlEdit.parse(text), "@decimalturn": () => decimalturn.parse(text) },
    },
    "Patch with one changed value, over smol-toml's parse": {
      smol: lossyParse,
      tomlwright: () => patch(text, changed),
      peers: { "@decimalturn": () => decimalturn.patch(text, changed) },
      check,
    },
    "Stringify, over smol-toml's": {
      smol: () => smol.stringify(data),
      tomlwright: () => stringify(data),
      peers: { "toml-edit-js": () => tomlEdit.stringify(data), "@decimalturn": () => decimalturn.stringify(data) },
    },
    "Parse, 1,000 edits and print, over smol-toml's parse": { smol: lossyParse, tomlwright: manyEdits },
  };
}

function raceOurs({ smol, tomlwright, check = () => {} }) {
  check(tomlwright());
  const time = race({ smol, tomlwright });
  return { "smol ms": time.smol, tomlwright: time.tomlwright / time.smol };
}

/** A peer that fails on a file has no figure for it, and its mean is over the other files. */
function racePeers({ smol, peers = {}, check = () => {} }) {
  const able = Object.entries(peers).filter(([, work]) => succeeds(() => check(work())));
  const { smol: unit, ...theirs } = able.length > 0 ? race({ smol, ...Object.fromEntries(able) }) : {};
  return Object.fromEntries(Object.entries(theirs).map(([name, time]) => [name, time / unit]));
}

function withMeans(rows) {
  const means = [...new Set(rows.flatMap(Object.keys))]
    .slice(2)
    .map((column) => [column, geometricMean(rows.flatMap((row) => row[column] ?? []))]);
  return [...rows, { file: "geometric mean", ...Object.fromEntries(means) }];
}

export async function comparePeers(label, files, { withPeers }) {
  await tomlEdit.default();
  const contests = files.map(contestsOn);
  const titles = Object.keys(contests[0]);
  // All of ours run before any peer: the heap that a peer leaves would slow the unit down, and flatter us.
  const ours = titles.map((title) => contests.map((contest) => raceOurs(contest[title])));
  for (const [position, title] of titles.entries()) {
    const rows = files.map(({ name }, index) => ({
      file: name,
      ...ours[position][index],
      ...(withPeers && racePeers(contests[index][title])),
    }));
    printTable(`${title} (${label})`, withMeans(rows));
  }
}

/** An edit through a filter, on each lock file. */
export function measureFilter(label, files) {
  const rows = files.flatMap(({ name, text }) => {
    const packages = parse(text).package;
    if (!Array.isArray(packages)) return [];
    const path = `package[name="${packages.at(-1).name}"].version`;
    const edit = () => parseDocument(text).set(path, "9.9.9").toString();
    assert.equal(parse(edit()).package.at(-1).version, "9.9.9");
    const time = race({ smol: () => smol.parse(text), parse: () => parseDocument(text), edit });
    return { file: name, "over our parse": time.edit / time.parse, "over smol-toml's": time.edit / time.smol };
  });
  if (rows.length > 0) printTable(`Parse, one filtered edit and print (${label})`, rows);
}
