// Compares what `cargo metadata` says before and after an operation, with each other and with what we say.

import assert from "node:assert/strict";
import { changedKeys } from "./our-view.js";

const REGISTRIES = { "sparse+https://corp.invalid/": "corp" };

/** A requirement as cargo prints it. */
const spelt = (text) =>
  text
    .split(",")
    .map((part) => part.replace(/\s/g, "").replace(/^(?=\d)/, "^"))
    .join(", ");

function listOf({ kind, target }) {
  const table = kind ? `${kind}-dependencies` : "dependencies";
  return target ? `target."${target}".${table}` : table;
}

/** Each dependency of each member, by its package, its table and its key. */
export function declaredIn({ members }) {
  const rows = members.flatMap((member) =>
    member.dependencies.map((each) => [
      `${member.name} ${listOf(each)} ${each.rename ?? each.name}`,
      {
        package: member.name,
        list: listOf(each),
        name: each.name,
        requirement: each.req,
        source: each.path ?? REGISTRIES[each.registry] ?? "crates-io",
        features: [...new Set(each.features)].sort().join(", "),
        hasDefaults: each.uses_default_features,
        isOptional: each.optional,
      },
    ]),
  );
  return new Map(rows);
}

/** Our effective view is cargo's. `replaced` is the release that `[replace]` names. */
export function checkView(view, graph, replaced) {
  const ours = view.map(({ owner, list, key, name, effect }) => [
    `${owner} ${list} ${key}`,
    {
      package: owner,
      list,
      name,
      requirement: spelt(effect.requirement),
      source: effect.source.replace(/ \(\w+\)$/, ""),
      features: effect.features,
      hasDefaults: effect["default features"] === "on",
      isOptional: effect.optionality === "optional",
    },
  ]);
  assert.deepEqual(new Map(ours), declaredIn(graph));
  const edges = resolvedIn(graph);
  for (const { owner, key, effect } of view.filter((each) => !each.effect.source.startsWith("/"))) {
    const { isLocal, release } = edges.get(`${owner} ${key.replaceAll("-", "_")}`);
    // A replacement is for one release, and the lock file or the registry may choose another.
    if (effect.patch.includes("[replace]") && !isLocal && release !== replaced) continue;
    assert.equal(effect.patch !== "", isLocal, `${owner} ${key}: the patch is "${effect.patch}"`);
  }
}

/** What each member's dependencies resolve to, by the member and the name in its code. */
function resolvedIn({ members, packages, nodes }) {
  const byId = new Map(packages.map((each) => [each.id, each]));
  const edges = members.flatMap((member) =>
    nodes
      .find(({ id }) => id === member.id)
      .deps.map(({ name: key, pkg }) => {
        const { name, version, source, manifest_path: path } = byId.get(pkg);
        const isLocal = source === null;
        return [`${member.name} ${key}`, { name, isLocal, release: isLocal ? path : version }];
      }),
  );
  return new Map(edges);
}

/** `changes` is the difference between cargo's two answers, and all of that was asked for. */
export function checkDifference([verb, spec, options = {}], { changes, versions, notes }, before, after) {
  const stays = (row) => [before, after].every(({ members }) => members.some(({ name }) => name === row.split(" ")[0]));
  const [old, now] = [before, after].map(declaredIn);
  const changed = changedKeys(old, now).filter(stays);
  const lineOf = ({ package: owner, list, name }, from, to) => `${owner} ${list} ${name} ${from} -> ${to}`;
  assert.deepEqual(
    changes.map((each) => lineOf(each, each.from && spelt(each.from), each.to && spelt(each.to))).sort(),
    changed
      .map((row) => lineOf(now.get(row) ?? old.get(row), ...[old, now].map((all) => all.get(row)?.requirement ?? null)))
      .sort(),
  );

  const typed = spec.split("@")[0];
  const aliases = [...old, ...now].filter(([row]) => row.endsWith(` ${options.rename ?? typed}`));
  // A bump also brings the requirements on a package that is at its target already into step.
  const isThere = ({ version }) => version === spec || (spec === "release" && !version.includes("-"));
  const bumped = [...versions, ...before.members.filter(isThere)].map(({ name }) => name);
  const asked = verb === "bump" ? bumped : [typed, ...aliases.map(([, { name }]) => name)];
  const reachesOthers = verb === "bump" || (options.inherit && spec.includes("@")) || options.package === undefined;
  for (const row of changed) {
    const [from, to] = [old.get(row), now.get(row)];
    const { name, package: owner } = from ?? to;
    assert.ok(asked.includes(name) && (reachesOthers || owner === options.package), `${row} was not asked for`);
    if (!from || !to) assert.equal(verb, from ? "remove" : "add");
    if (!from || !to || options.rename) continue;
    const list = listOf({ kind: options.kind === "normal" ? null : options.kind, target: options.target });
    const isOwn = verb === "add" && owner === options.package && from.list === list;
    assert.deepEqual(to, {
      ...from,
      requirement: to.requirement,
      ...(isOwn && (options.path ?? options.registry ?? from.source.startsWith("/")) && { source: to.source }),
      ...(options.inherit && options.registry && { source: to.source }),
      ...(isOwn && from.features.split(", ").every((each) => to.features.includes(each)) && { features: to.features }),
      ...(isOwn && options.defaultFeatures === false && { hasDefaults: false }),
      ...(isOwn && options.optional && { isOptional: true }),
    });
  }

  const [oldEdges, newEdges] = [before, after].map(resolvedIn);
  for (const edge of changedKeys(oldEdges, newEdges).filter(stays)) {
    const [from, to] = [oldEdges.get(edge), newEdges.get(edge)];
    assert.ok(asked.includes((from ?? to).name), `${edge} resolves otherwise`);
    const isAnnounced = notes.some((note) => note.includes("[replace]"));
    if (verb !== "add" && from?.isLocal && to && !isAnnounced) assert.ok(to.isLocal, `${edge} has lost its patch`);
  }
}

/** Whether cargo's complaint depends on which releases there are: none fits, or an open range meets another key's. */
export function takesRegistry(complaint, declared) {
  if (/failed to select a version for the requirement/.test(complaint) && /location searched: (?!\/)/.test(complaint))
    return true;
  const [, owner, name] = /`(\S+) v[^`]*` depends on crate `(\S+) v[^`]*` multiple times/.exec(complaint) ?? [];
  return [...declared.values()].some(
    (each) => each.package === owner && each.name === name && each.requirement.startsWith(">"),
  );
}
