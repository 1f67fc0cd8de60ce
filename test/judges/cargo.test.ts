import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { checkDifference, checkView, declaredIn, takesRegistry } from "./cargo-graph.js";
import { generateWorkspace, publish, RELEASES, TARGET } from "./cargo-workspaces.js";
import { dataOf, differences, judgedBy, kindOfRefusal, operate, readFiles, writeFiles } from "./judge.js";
import { ourView } from "./our-view.js";

const COMMANDS_PER_CASE = 3;

const cargo = (folder, ...args) =>
  spawnSync("cargo", [...args, "--offline"], { cwd: join(folder, "ws"), encoding: "utf8" });

/** The members as cargo lists them, or its complaint. */
function metadata(folder, ...flags) {
  const { status, stdout, stderr } = cargo(folder, "metadata", "--format-version=1", "--all-features", ...flags);
  if (status !== 0) return { complaint: stderr };
  const { packages, resolve, workspace_members: ids } = JSON.parse(stdout);
  return { members: packages.filter(({ id }) => ids.includes(id)), packages, nodes: resolve?.nodes };
}

/** A call, and for `add` and `remove` the arguments that ask cargo for the same. */
function generateCommand(choose, members, folders) {
  const member = choose.of(...members);
  const existing = choose.of(...member.dependencies);
  const verb = choose.of("bump", "bump", "add", "add", "add", "inherit", "remove", "remove", "upgrade", "upgrade");
  if (verb === "bump") {
    const level = choose.of("major", "minor", "patch", "rc", "release", "3.0.0", "0.1.0+build.5");
    const others = [{}, { workspace: true }, { workspace: true, exclude: member.name }];
    const which = choose.of(
      ...others,
      { package: member.name },
      { package: [member.name, choose.of(...members).name] },
    );
    const pre = level === "minor" ? choose.of(undefined, "alpha") : undefined;
    return { call: ["bump", level, { ...which, pre, dependents: choose.of(undefined, undefined, "fix") }] };
  }
  const outside = choose.of("ext", "my_dep");
  const version = choose.of(...RELEASES[outside]);
  if (verb === "upgrade") {
    const name = existing?.path === undefined && existing?.name in RELEASES ? existing.name : outside;
    const strategy = choose.of(undefined, "increase", "increase-if-necessary", "widen");
    const where = choose.of({}, {}, {}, { package: member.name }, { kind: existing?.kind ?? "normal" });
    return {
      call: ["upgrade", `${name}@${choose.of(...RELEASES[name], RELEASES[name].at(-1))}`, { ...where, strategy }],
    };
  }
  if (verb === "inherit") {
    const place = { package: member.name, kind: existing?.kind ?? "normal", target: existing?.target ?? undefined };
    return { call: ["add", existing?.rename ?? existing?.name ?? outside, { ...place, inherit: true }] };
  }

  const isExisting = existing !== undefined && (verb === "remove" ? !choose.oneIn(8) : choose.oneIn(3));
  const options = isExisting
    ? { package: member.name, kind: existing.kind ?? "normal", target: existing.target ?? undefined }
    : {
        package: member.name,
        kind: choose.of("normal", "normal", "dev", "build"),
        target: choose.oneIn(5) ? TARGET : undefined,
      };
  let spec = isExisting ? (existing.rename ?? existing.name) : outside;
  if (verb === "add") {
    const source = choose.of("none", "version", "version", "member", "path");
    if (source === "version" && spec === outside) spec = `${outside}@${choose.of("", "=", "~")}${version}`;
    if (source === "member" && !isExisting) spec = choose.of(...members).name;
    if (source === "path" && !isExisting) [spec, options.path] = choose.of(...Object.entries(folders));
    if (choose.oneIn(3)) options.features = choose.of(["fast"], ["std", "fast"]);
    if (choose.oneIn(5)) options.optional = true;
    if (choose.oneIn(6)) options.defaultFeatures = false;
    if (spec.includes("@") && choose.oneIn(6)) options.rename = "other";
    if (spec.startsWith("my_dep@") && choose.oneIn(4)) options.registry = "corp";
    if (spec.includes("@") && choose.oneIn(5)) return { call: ["add", spec, { ...options, inherit: true }] };
  }
  // Listed in the manual: cargo takes the key of a renamed dependency for the name of another package.
  if (verb === "add" && member.dependencies.some(({ rename }) => rename === spec))
    return { call: [verb, spec, options] };
  const flags = Object.entries(options).flatMap(([name, value]) => {
    if (value === undefined || value === "normal") return [];
    if (name === "kind" || name === "defaultFeatures") return name === "kind" ? `--${value}` : "--no-default-features";
    return value === true ? `--${name}` : `--${name}=${value}`;
  });
  return { call: [verb, spec, options], args: [verb, spec, ...flags] };
}

/** Takes out of the data what docs/cargo.md lists under "Differences from cargo". */
function comparable(files) {
  const expand = (value, key, parent = "") => {
    if (typeof value === "string")
      return /dependencies$/.test(parent) ? { version: value } : key === "path" && value === "" ? "." : value;
    if (Array.isArray(value)) return key === "features" ? value.toSorted() : value;
    if (typeof value !== "object") return value;
    return Object.fromEntries(Object.entries(value).map(([name, each]) => [name, expand(each, name, key)]));
  };
  return expand(dataOf(files));
}

/** What cargo's own command makes of the files, which are then put back. */
function byCargo(folder, args, before) {
  const { status, stderr } = cargo(folder, ...args);
  const files = readFiles(folder);
  const complaint = status === 0 ? metadata(folder).complaint : stderr;
  const lock = readFiles(folder)["ws/Cargo.lock"];
  writeFiles(folder, before);
  return { files, complaint, lock };
}

const summaryOf = (members) => members.map(({ name, version }) => `${name} ${version}`).sort();

async function checkCommand(folder, { call, args }, graph, count) {
  const { members } = graph;
  const before = readFiles(folder);
  const theirs = args && byCargo(folder, args, before);
  const result = await operate(join(folder, "ws"), call);
  const { refusal, versions, notes } = result;
  const ours = readFiles(folder);
  // Listed in the manual: cargo drops what the workspace gave to a dependency that stops inheriting.
  const inheritances = (files) => Object.values(files).join().split("workspace = true").length;
  const stopsInheriting = call[0] === "add" && theirs && inheritances(theirs.files) < inheritances(before);
  count(refusal ? `${call[0]} refused: ${kindOfRefusal(refusal)}` : "made");
  if (refusal) {
    assert.deepEqual(ours, before);
    const isListed = /needs a version|cannot switch them off|is a dependency already|end the use of/.test(
      refusal.message,
    );
    const keepsRegistry = stopsInheriting && /No release of/.test(refusal.message);
    assert.ok(
      !theirs || theirs.complaint || isListed || keepsRegistry,
      `cargo does what we refuse: ${refusal.message}`,
    );
    return graph;
  }
  if (notes.some((note) => note.includes("[replace]")))
    publish(folder, "fork", versions.find(({ name }) => name === "fork").to);
  const isLockStale = notes.some((note) => note.includes("Cargo.lock"));
  // cargo's own lock file is not always one that it would leave alone, so only a change has to keep it so.
  const isChanged = differences(ours, before).length > 0;
  const after = metadata(folder, ...(isChanged && !isLockStale ? ["--locked"] : []));
  if (after.complaint && isLockStale && takesRegistry(after.complaint, declaredIn(metadata(folder, "--no-deps")))) {
    count("unresolvable with the registry's releases");
    writeFiles(folder, before);
    return graph;
  }
  assert.equal(after.complaint, undefined);
  checkView(await ourView(join(folder, "ws/Cargo.toml")), after, /"fork:([^"]+)"/.exec(ours["ws/Cargo.toml"])?.[1]);
  checkDifference(call, result, graph, after);
  assert.ok(isChanged || call[0] === "bump" || result.skipped.length > 0, "Nothing changed, and nothing says why");
  if (call[0] === "bump") {
    const moved = members.map(({ name, version }) => ({
      name,
      version: versions.find((each) => each.name === name)?.to ?? version,
    }));
    assert.deepEqual(summaryOf(after.members), summaryOf(moved));
    count(isLockStale ? "bumps that need resolving" : "bumps accepted with --locked");
    // Without --locked, cargo writes the file again if it would have written it otherwise.
    if (isChanged && !isLockStale)
      assert.equal(metadata(folder).complaint ?? readFiles(folder)["ws/Cargo.lock"], ours["ws/Cargo.lock"]);
  }
  if (theirs && !theirs.complaint && !stopsInheriting) {
    const pathOf = (line) => line.split(":")[0];
    const changed = differences(comparable(ours), comparable(before)).map(pathOf);
    const isListed = (line) =>
      (/^\/ws\/Cargo.toml\/(?:workspace|patch|replace|profile)\/.*theirs undefined$/.test(line) &&
        !changed.includes(pathOf(line))) ||
      (!theirs.lock.includes('name = "ext"') && /\/profile\/.*ours undefined/.test(line)) ||
      (theirs.lock.includes("[[patch.unused]]") && /^\/ws\/Cargo.toml\/patch\/.*ours undefined/.test(line));
    const found = differences(comparable(ours), comparable(theirs.files));
    assert.equal(found.filter((line) => call[0] !== "remove" || !isListed(line)).join("\n"), "");
    count("compared with cargo");
  }
  return after;
}

judgedBy(
  "cargo",
  "cargo accepts what the commands do to generated workspaces",
  { quick: 25, long: 1000 },
  async (choose, folder, count) => {
    const folders = generateWorkspace(choose, folder);
    let graph = metadata(folder);
    assert.equal(graph.complaint, undefined, `The generator made what cargo refuses: ${graph.complaint}`);
    for (let step = 0; step < COMMANDS_PER_CASE; step++) {
      const { members } = graph;
      const start = choose.of(join(folder, "ws"), choose.of(...members).manifest_path);
      assert.deepEqual(summaryOf(await operate(start, ["members"])), summaryOf(members));
      const command = generateCommand(choose, members, folders);
      graph = await checkCommand(folder, command, graph, count).catch((error) => {
        throw new Error(`${JSON.stringify(command.call)}\n${error.message}`);
      });
    }
  },
);
