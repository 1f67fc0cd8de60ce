import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { join, posix } from "node:path";
import { parse } from "smol-toml";
import { dataOf, differences, judgedBy, operate, readFiles, writeFiles } from "./judge.js";

const COMMANDS_PER_CASE = 3;
const MARKERS = ["", "", "", "; sys_platform == 'linux'", "; python_version >= '3.10' and os_name == 'posix'"];
/** Packages on paths that are no members. All are at version 1.5.0. */
const LIBRARIES = ["ant", "Bee_Hive"];

const uv = (folder, ...args) =>
  spawnSync(
    "uv",
    [...args, "--offline", "--no-config", "--no-python-downloads", "--cache-dir", join(folder, ".cache")],
    { cwd: join(folder, "ws"), encoding: "utf8" },
  );
const normal = (name) => name.toLowerCase().replace(/[-_.]+/g, "-");
const listOf = (choose, texts) =>
  choose.oneIn(2) ? JSON.stringify(texts) : `[\n${texts.map((text) => `    "${text}",\n`).join("")}]`;
const projectTable = (name, version) =>
  `[project]\nname = "${name}"\nversion = "${version}"\nrequires-python = ">=3.9"\n`;

function generateWorkspace(choose, folder) {
  const names = ["core", "My.Util", "web_app"].slice(0, choose.below(4));
  const isVirtual = names.length > 0 && choose.oneIn(3);
  const projects = [
    ...names.map((name) => ({ name, folder: `ws/packages/${normal(name)}` })),
    ...(isVirtual ? [] : [{ name: "app", folder: "ws" }]),
  ];
  for (const project of projects) project.version = choose.of("1.0.0", "1.0.0", "0.4", "2.1.0rc1", "1.0.0+local.1");
  const files = { "ws/pyproject.toml": "", "ws/packages/old/pyproject.toml": projectTable("old", "0.1") };
  for (const name of LIBRARIES) {
    files[`libs/${name}/pyproject.toml`] =
      `${projectTable(name, "1.5.0")}[project.optional-dependencies]\nfast = []\nslow = []\n`;
  }
  for (const [index, project] of projects.entries()) {
    const sources = new Map();
    const list = () => {
      const members = projects.slice(0, index).filter(() => choose.oneIn(2));
      const libraries = LIBRARIES.filter(() => choose.oneIn(2));
      for (const { name } of members) sources.set(name, "{ workspace = true }");
      for (const name of libraries) sources.set(name, `{ path = "${posix.relative(project.folder, `libs/${name}`)}" }`);
      const pins = members.map(
        ({ name, version }) => name + choose.of("", `==${version}`, `>=${version.split("+")[0]}`),
      );
      const others = libraries.map(
        (name) => name + choose.of("", "", "[fast]") + choose.of("", ">=1.1", ">=1.1,<2", "~=1.2"),
      );
      return listOf(
        choose,
        [...pins, ...others].map((text) => text + choose.of(...MARKERS)),
      );
    };
    const tables = [`${projectTable(project.name, project.version)}dependencies = ${list()}\n`];
    if (choose.oneIn(2)) tables.push(`[project.optional-dependencies]\ncli = ${list()}\n`);
    if (choose.oneIn(2)) tables.push(`[dependency-groups]\ndev = ${list()}\nlint = ${list()}\n`);
    if (sources.size > 0)
      tables.push(
        `[tool.uv.sources]\n${[...sources].map(([name, source]) => `"${normal(name)}" = ${source}\n`).join("")}`,
      );
    files[`${project.folder}/pyproject.toml`] = tables.join("\n");
  }
  if (names.length > 0)
    files["ws/pyproject.toml"] += '\n[tool.uv.workspace]\nmembers = ["packages/*"]\nexclude = ["packages/old"]\n';
  writeFiles(folder, files);
  return projects.map(({ name }) => name);
}

function generateCommand(choose, members, files) {
  const member = choose.of(...members);
  const verb = choose.of("bump", "bump", "add", "add", "remove", "remove", "upgrade");
  if (verb === "bump") {
    const level = choose.of(
      "major",
      "minor",
      "patch",
      "rc",
      "dev",
      "post",
      "release",
      "3.0.0",
      "1.1.0+g1a2b.dirty",
      "2.0-RC1",
    );
    const which = choose.of({}, { workspace: true }, { package: member });
    return { call: ["bump", level, { ...which, pre: level === "minor" ? choose.of(undefined, "beta") : undefined }] };
  }
  const library = choose.of(...LIBRARIES, "bee-hive");
  if (verb === "upgrade") return { call: ["upgrade", `${library}@1.5`] };
  const [place, flags] = choose.of(
    [{}, []],
    [{}, []],
    [{ group: "dev" }, ["--dev"]],
    [{ group: "lint" }, ["--group=lint"]],
    [{ extra: "cli" }, ["--optional=cli"]],
  );
  const isMember = choose.oneIn(4);
  const manifest = Object.values(dataOf(files)).find(({ project }) => project?.name === member);
  const lists = {
    ...manifest["dependency-groups"],
    ...manifest.project["optional-dependencies"],
    main: manifest.project.dependencies,
  };
  const existing = (lists[place.group ?? place.extra ?? "main"] ?? []).map((text) => ({
    text,
    name: /^[\w.-]+/.exec(text)[0],
  }));
  const name = (verb === "remove" && choose.of(...existing)?.name) || (isMember ? choose.of(...members) : library);
  const details = () => choose.of("", "", "[slow]") + choose.of("", ">=1.4", "==1.5.0") + choose.of(...MARKERS);
  const spec = name + (verb === "add" && !isMember ? details() : "");
  // Listed in the manual: uv takes a requirement without a marker for another entry than one with.
  const namesakes = existing.filter((each) => normal(each.name) === normal(name));
  const isMarkerLeftOut =
    verb === "add" && !spec.includes(";") && namesakes.length > 0 && namesakes.every(({ text }) => text.includes(";"));
  if (isMarkerLeftOut) return { call: [verb, spec, { ...place, package: member }] };
  return {
    call: [verb, spec, { ...place, package: member }],
    args: [verb, spec, ...flags, "--package", member, "--frozen"],
  };
}

/** Takes out of the data what docs/pyproject.md lists under "Differences from uv": spelling and order. */
function comparable(files) {
  const spell = (text) =>
    text
      .replace(/^[\w.-]+/, normal)
      .replace("python_full_version", "python_version")
      .replace(/\s/g, "");
  const fold = (value) => {
    if (Array.isArray(value)) return value.map(spell).sort();
    return typeof value === "object"
      ? Object.fromEntries(Object.entries(value).map(([key, each]) => [normal(key), fold(each)]))
      : value;
  };
  return fold(dataOf(files));
}

/** The members and their versions, as uv has locked them. */
function lockedMembers(files) {
  const lock = parse(files["ws/uv.lock"]);
  return lock.package.filter(({ name }) => (lock.manifest?.members ?? ["app"]).includes(name));
}

async function checkCommand(folder, { call, args }, count) {
  const before = readFiles(folder);
  const theirs = args && { ...uv(folder, ...args), files: readFiles(folder) };
  writeFiles(folder, before);
  const { refusal, notes, versions } = await operate(join(folder, "ws"), call);
  const ours = readFiles(folder);
  count(refusal ? `${call[0]} refused` : "made");
  if (refusal) {
    assert.deepEqual(ours, before);
    assert.ok(theirs?.status !== 0, `uv does what we refuse: ${refusal.message}`);
  } else if (call[0] === "bump") {
    assert.deepEqual(notes, []);
    const { status, stderr } = uv(folder, "lock", "--check");
    assert.equal(status, 0, stderr);
    const expected = lockedMembers(before).map(
      ({ name, version }) => versions.find((each) => normal(each.name) === name)?.to ?? version,
    );
    assert.deepEqual(
      lockedMembers(ours).map(({ version }) => version),
      expected.map((version) => version.replace("-RC", "rc")),
    );
    count("bumps accepted by uv lock --check");
  } else {
    if (theirs) {
      assert.equal(theirs.status, 0, `We do what uv refuses: ${theirs.stderr}`);
      // Listed in the manual: a root's source stays while a member inherits it.
      const name = normal(call[1]);
      const isInherited = Object.entries(comparable(ours)).some(
        ([path, { tool, ...lists }]) =>
          path.startsWith("ws/packages/") && JSON.stringify(lists).includes(`"${name}`) && !tool?.uv?.sources?.[name],
      );
      const isListed = (line) =>
        call[0] === "remove" && isInherited && line.startsWith(`/ws/pyproject-toml/tool/uv/sources/${name}/`);
      assert.equal(
        differences(comparable(ours), comparable(theirs.files))
          .filter((line) => !isListed(line))
          .join("\n"),
        "",
      );
      count("compared with uv");
    }
    // A new requirement has no source on a path, so that it would need an index.
    const { status, stderr } = uv(folder, "lock");
    if (call[0] !== "add") assert.equal(status, 0, stderr);
    if (status !== 0) writeFiles(folder, before);
  }
}

judgedBy(
  "uv",
  "uv accepts what the commands do to generated projects",
  { quick: 20, long: 500 },
  async (choose, folder, count) => {
    const members = generateWorkspace(choose, folder);
    const { status, stderr } = uv(folder, "lock");
    assert.equal(status, 0, `The generator made what uv refuses: ${stderr}`);
    const found = await operate(join(folder, "ws"), ["members"]);
    assert.deepEqual(
      found.map(({ name }) => normal(name)).sort(),
      lockedMembers(readFiles(folder)).map(({ name }) => name),
    );
    for (let step = 0; step < COMMANDS_PER_CASE; step++) {
      const command = generateCommand(choose, members, readFiles(folder));
      await checkCommand(folder, command, count).catch((error) => {
        throw new Error(`${JSON.stringify(command.call)}\n${error.message}`);
      });
    }
  },
);
