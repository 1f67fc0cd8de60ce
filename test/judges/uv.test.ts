import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { rmSync } from "node:fs";
import { join, posix } from "node:path";
import { parse } from "smol-toml";
import { dataOf, differences, judgedBy, kindOfRefusal, operate, readFiles, writeFiles } from "./judge.js";
import { changedKeys, ourView } from "./our-view.js";

const COMMANDS_PER_CASE = 3;
const MARKERS = ["", "", "", "; sys_platform == 'linux'", "; python_version >= '3.10' and os_name == 'posix'"];
/** Packages on paths that are no members. All are at version 1.5.0. */
const LIBRARIES = ["ant", "Bee_Hive"];

/** What the index has. The project states their metadata, so the files may be empty. */
const RELEASES = { cat: ["1.1", "1.5", "2.3"], dog: ["1.1", "1.5", "2.3"] };
const PLACES = { main: "project.dependencies", cli: "project.optional-dependencies.cli" };

const uv = (folder, ...args) =>
  spawnSync("uv", [...args, "--offline", "--no-python-downloads", "--cache-dir", join(folder, ".cache")], {
    cwd: join(folder, "ws"),
    encoding: "utf8",
    env: { PATH: process.env.PATH, HOME: folder, UV_NO_SYSTEM_CONFIG: "1" },
  });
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
        ({ name, version }) =>
          name +
          choose.of("", `==${version}`, `>=${version.split("+")[0]}`, `>=0.1,<${Number.parseInt(version, 10) + 1}`),
      );
      const others = libraries.map(
        (name) => name + choose.of("", "", "[fast]") + choose.of("", ">=1.1", ">=1.1,<2", "~=1.2"),
      );
      const released = choose.of([], ["cat"], ["cat>=1.1"], ["cat>=1.1,<2"], ["cat~=1.1"], ["cat==1.*"]);
      const apart = choose.oneIn(4) ? ["dog==1.1; python_version < '3.10'", "dog==1.5; python_version >= '3.10'"] : [];
      return listOf(choose, [
        ...[...pins, ...others, ...released].map((text) => text + choose.of(...MARKERS)),
        ...apart,
      ]);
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
  const metadata = Object.keys(RELEASES).map(
    (name) => `{ name = "${name}", requires-dist = [], provides-extra = ["slow"] }`,
  );
  files["ws/uv.toml"] = `no-index = true\nfind-links = ["../index"]\ndependency-metadata = [${metadata}]\n`;
  for (const [name, versions] of Object.entries(RELEASES))
    for (const version of versions) files[`index/${name}-${version}-py3-none-any.whl`] = "";
  writeFiles(folder, files);
  return projects.map(({ name }) => name);
}

function generateCommand(choose, members, files) {
  const member = choose.of(...members);
  const verb = choose.of("bump", "bump", "add", "add", "remove", "remove", "upgrade", "upgrade");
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
  const library = choose.of(...LIBRARIES, "bee-hive", "cat", "cat", "dog");
  if (verb === "upgrade") {
    const strategy = choose.of(undefined, "increase", "increase-if-necessary", "widen");
    const where = choose.of({}, {}, {}, { package: member }, { group: "dev" });
    return {
      call: ["upgrade", `${library}@${library in RELEASES ? choose.of("1.5", "2.3") : "1.5"}`, { ...where, strategy }],
    };
  }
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
  const details = () =>
    choose.of("", "", "[slow]") +
    choose.of("", ">=1.4", "==1.5.0", name === "cat" ? ">=2" : "") +
    choose.of(...MARKERS);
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
    if (Array.isArray(value)) return value.map((each) => (typeof each === "string" ? spell(each) : each)).sort();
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

/** What uv has locked of each member's requirements, by the member, the list and the name. */
function declaredIn(files) {
  const rows = new Map();
  for (const { name: owner, metadata = {} } of lockedMembers(files)) {
    const lists = Object.entries(metadata["requires-dev"] ?? {}).flatMap(([group, all]) =>
      all.map((each) => [`dependency-groups.${group}`, each]),
    );
    for (const each of metadata["requires-dist"] ?? [])
      lists.push([/extra == 'cli'/.test(each.marker) ? PLACES.cli : PLACES.main, each]);
    for (const [list, { name, extras = [], specifier = "", marker = "", ...source }] of lists) {
      const hasMarker = !/^(extra == 'cli')?$/.test(marker);
      addRow(rows, `${owner} ${list} ${name}`, {
        extras,
        specifier,
        hasMarker,
        isLocal: Object.keys(source).length > 0,
      });
    }
  }
  return rows;
}

function addRow(rows, key, { extras, specifier, hasMarker, isLocal }) {
  // Of a requirement on a path, uv keeps only the source.
  const clauses = isLocal ? [] : specifier.split(",").map((clause) => clause.replace(/(\.0)+$/, ""));
  const row = JSON.stringify([extras.toSorted(), clauses.sort(), hasMarker, isLocal]);
  rows.set(key, [...new Set([...(rows.get(key) ?? []), row])].sort());
}

/** Our view is uv's, `changes` is the difference between its two answers, and all of that was asked for. */
async function checkDifference(folder, [verb, spec, options], changes, before) {
  const [old, now] = [before, readFiles(folder)].map(declaredIn);
  const view = new Map();
  for (const { owner, list, effect } of await ourView(join(folder, "ws/pyproject.toml"))) {
    addRow(view, `${normal(owner)} ${list} ${effect.package}`, {
      extras: effect.features.split(", ").filter(Boolean),
      specifier: effect.requirement,
      hasMarker: effect.marker !== "",
      isLocal: effect.source !== "" || effect.package === normal(owner),
    });
  }
  assert.deepEqual(view, now);
  const changed = changedKeys(old, now);
  const isSeenByUv = (row) => changed.includes(row) || now.get(row).some((each) => each.endsWith("false]"));
  const reported = changes.map((each) => `${normal(each.package)} ${each.list} ${normal(each.name)}`);
  const isSecondMarker = (row) => verb === "add" && changes.some(({ from }) => from === null) && old.has(row);
  assert.deepEqual(
    [...new Set(reported)].filter((row) => changed.includes(row) || (isSeenByUv(row) && !isSecondMarker(row))).sort(),
    changed,
  );
  for (const [owner, , name] of changed.map((row) => row.split(" "))) {
    assert.equal(name, normal(/^[\w.-]+/.exec(spec)[0]));
    assert.equal(owner, normal(options.package ?? owner));
  }
}

/** Whether a call has added a library that is not in the index to a member that has no path for it. */
function lacksSource(files, [verb, spec, options]) {
  const name = normal(/^[\w.-]+/.exec(spec)[0]);
  const hasSource = Object.entries(dataOf(files)).some(
    ([path, { project, tool }]) =>
      (project?.name === options.package || path === "ws/pyproject.toml") && tool?.uv?.sources?.[name],
  );
  return verb === "add" && LIBRARIES.map(normal).includes(name) && !hasSource;
}

/** Whether a package is required with versions under two different markers. */
function hasRivalMarkers(folder, spec) {
  const pattern = new RegExp(`(?<="${/^[\w.-]+/.exec(spec)[0]}(\\[\\w+\\])?[<>=~][^";]*;)[^"]*`, "g");
  return new Set(Object.values(readFiles(folder)).join().match(pattern)).size > 1;
}

async function checkCommand(folder, { call, args }, count) {
  const before = readFiles(folder);
  const theirs = args && { ...uv(folder, ...args), files: readFiles(folder) };
  writeFiles(folder, before);
  const { refusal, notes, versions, changes, skipped } = await operate(join(folder, "ws"), call);
  const ours = readFiles(folder);
  count(refusal ? `${call[0]} refused: ${kindOfRefusal(refusal)}` : "made");
  if (refusal) {
    assert.deepEqual(ours, before);
    if (theirs?.status !== 0) return;
    // Without locking, uv does not notice requirements that rule each other out.
    writeFiles(folder, theirs.files);
    assert.match(uv(folder, "lock").stderr, /No solution found/, `uv does what we refuse: ${refusal.message}`);
    writeFiles(folder, before);
  } else if (call[0] === "bump") {
    assert.doesNotMatch(notes.join(), /lock/);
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
    const isChanged = differences(ours, before).length > 0;
    assert.ok(isChanged || skipped.length > 0, "Nothing changed, and nothing says why");
    // uv keeps a lock file that still fits, with its older record of the requirements.
    rmSync(join(folder, "ws/uv.lock"));
    const { status, stderr } = uv(folder, "lock");
    // Only the index knows that it lacks a package. The manual leaves two different markers to the tool.
    const excuse =
      /No solution found/.test(stderr) && lacksSource(ours, call)
        ? "unresolvable with the index's releases"
        : /No solution found/.test(stderr) && hasRivalMarkers(folder, call[1]) && "conflict between two markers";
    if (status !== 0 && excuse) {
      count(excuse);
      writeFiles(folder, before);
      return;
    }
    assert.equal(status, 0, stderr);
    await checkDifference(folder, call, changes, before);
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
