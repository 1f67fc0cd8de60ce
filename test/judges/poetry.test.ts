import assert from "node:assert/strict";
import { judgedBy, operate, readFiles, writeFiles } from "./judge.js";
import { changedKeys, ourView } from "./our-view.js";
import { load } from "./poetry-core.js";

const COMMANDS_PER_CASE = 3;
const NAMES = ["ant", "bee-hive", "cat", "dog"];

/** Poetry 1's tables; Poetry 2's `[project]`, which its tables may enrich; or a `[project]` that leaves the list to them. */
function generateProject(choose) {
  const style = choose.of("tables", "project", "project", "dynamic");
  const some = () => NAMES.slice(0, 3).filter(() => choose.oneIn(2));
  const spelt = (name) => choose.of(name, name.replace("-", "_"));
  const entry = (name) =>
    `${spelt(name)} = ${choose.of('"^1.1"', '">=1.1,<2"', '"*"', '{ version = "^1.1", extras = ["fast"] }', '{ version = "^1.1", platform = "linux" }', '{ version = "^1.1", source = "corp" }')}\n`;
  const list = (names) =>
    JSON.stringify(
      names.map(
        (name) => spelt(name) + choose.of("", ">=1.1", " (>=1.1,<2)", "[fast]>=1.1", ">=1.1; sys_platform == 'linux'"),
      ),
    );
  const main = some();
  const head = 'name = "app"\nversion = "1.0.0"\n';
  const tables = [];
  if (style === "project") {
    tables.push(`[project]\n${head}dependencies = ${list(main)}\n`);
    const details = main
      .filter(() => choose.oneIn(2))
      .map((name) => `${name} = { ${choose.of("", 'version = ">=1.2", ')}source = "corp" }\n`);
    tables.push(`[tool.poetry.dependencies]\n${details.join("")}`);
  } else {
    tables.push(
      style === "tables"
        ? `[tool.poetry]\n${head}`
        : `[project]\n${head}${choose.of('dynamic = ["dependencies"]\n', "")}`,
    );
    tables.push(`[tool.poetry.dependencies]\npython = "^3.9"\n${main.map(entry).join("")}`);
  }
  const groups = choose.of("none", "poetry", "standard");
  if (groups === "poetry") tables.push(`[tool.poetry.group.dev.dependencies]\n${some().map(entry).join("")}`);
  if (groups === "standard") tables.push(`[dependency-groups]\ndev = ${list(some())}\n`);
  return tables.join("\n");
}

async function checkCommand(choose, folder, before, count) {
  const [verb, name, group] = [
    choose.of("add", "add", "add", "remove", "upgrade", "bump"),
    choose.of(...NAMES),
    choose.of("main", "main", "dev"),
  ];
  const place = group === "main" ? {} : { group };
  const argument = { add: `${name}==1.7`, remove: name, upgrade: `${name}@1.8`, bump: "minor" }[verb];
  const texts = readFiles(folder);
  const { refusal, changes = [] } = await operate(folder, [verb, argument, /add|remove/.test(verb) ? place : {}]);
  const after = await load(folder);
  const isMeant = (each) => verb !== "bump" && each.name === name && (verb === "upgrade" || each.group === group);
  const [old, now] = [before, after].map(({ requirements }) => requirements.filter(isMeant));
  const others = ({ requirements }) => requirements.filter((each) => !isMeant(each));
  const context = `${verb} ${argument} in ${group}: ${refusal?.message}\n${texts["pyproject.toml"]}\n${readFiles(folder)["pyproject.toml"]}`;
  const same = (actual, expected) =>
    assert.deepEqual(actual, expected, `${JSON.stringify([actual, expected])} after ${context}`);
  count(refusal ? `${verb} refused` : "made");
  same(others(after), others(before));
  same(after.version, verb === "bump" ? `1.${Number(before.version.split(".")[1]) + 1}.0` : before.version);
  const rulesOut = (each) => each.name === name && each.group !== group && /^(>=)?1\.8/.test(each.constraint);
  const isRuledOut = verb === "add" && before.requirements.some(rulesOut);
  same(refusal !== undefined, isRuledOut || (/remove|upgrade/.test(verb) && old.length === 0));
  if (refusal) return after;
  const [oldRows, newRows] = [before, after].map(
    ({ requirements }) => new Map(requirements.map((each) => [`${each.group} ${each.name}`, each])),
  );
  const rowOf = ({ list, name }) => `${/\bdev\b/.test(list) ? "dev" : "main"} ${name.replace("_", "-")}`;
  same([...new Set(changes.map(rowOf))].sort(), changedKeys(oldRows, newRows));
  same([...new Set((await ourView(`${folder}/pyproject.toml`)).map(rowOf))].sort(), [...newRows.keys()].sort());
  if (verb === "remove") same(now, []);
  if (verb === "add")
    same(now, [{ group, name, extras: [], inExtras: [], marker: "", source: null, ...old[0], constraint: "1.7" }]);
  if (verb === "upgrade") {
    same(
      now,
      old.map((each) => ({ ...each, constraint: each.constraint.replace(/^(>=)?1\.\d/, "$11.8") })),
    );
  }
  return after;
}

judgedBy("poetry", "Poetry loads what the commands mean", { quick: 40, long: 500 }, async (choose, folder, count) => {
  writeFiles(folder, { "pyproject.toml": generateProject(choose) });
  let project = await load(folder);
  for (let step = 0; step < COMMANDS_PER_CASE; step++) project = await checkCommand(choose, folder, project, count);
});
