// The one check after every operation: the result is valid, and nothing has moved that was not asked for.

import { refusal } from "./calls.js";
import type { EcosystemRules, NamedPackage } from "./ecosystem-rules.js";
import { type Aspect, compareViews, type EffectiveDependency, type ViewDifference } from "./effective-view.js";
import { listed } from "./packages.js";
import type { WorkspaceResult } from "./results.js";

/** Something that an operation means to change. */
export interface Aim {
  readonly covers: (dependency: EffectiveDependency) => boolean;
  readonly aspects: readonly Aspect[];
}

/** Compares a workspace before and after an operation. Gives what changed and the new warnings, or throws what is wrong. */
export function checkResult<Model, Package extends NamedPackage>(
  rules: EcosystemRules<Model, Package>,
  before: Model,
  after: Model,
  aims: readonly Aim[],
): Pick<WorkspaceResult, "changes" | "notes"> {
  const pairs = touchedPairs(rules, before, after);
  const differences = pairs.flatMap(([old, now]) => compareViews(rules.viewOf(before, old), rules.viewOf(after, now)));

  const names = new Set(differences.map(({ latest }) => rules.fold(latest.name)));
  const [olds, nows] = [pairs.map(([old]) => old), pairs.map(([, now]) => now)];
  const onlyNew = <Found extends { id: string }>(find: Finder<Model, Package, Found>): Found[] => {
    const found = new Map(find(after, nows, names).map((each) => [each.id, each]));
    for (const { id } of found.size > 0 ? find(before, olds, names) : []) found.delete(id);
    return [...found.values()];
  };
  const [problem] = onlyNew(rules.problemsIn);
  if (problem) throw problem.toError();

  const unasked = differences.flatMap((difference) => {
    const asked = aims.filter(({ covers }) => covers(difference.before ?? difference.latest));
    const aspects = difference.aspects.filter((aspect) => !asked.some((aim) => aim.aspects.includes(aspect)));
    return aspects.length > 0 ? { ...difference, aspects } : [];
  });
  if (unasked[0]) throw unaskedError(unasked[0], unasked);

  const changes = differences.map(({ before: old, after: now, latest: { owner, name, list } }) => ({
    package: owner,
    name,
    list,
    from: old?.text ?? null,
    to: now?.text ?? null,
  }));
  return { changes, notes: onlyNew(rules.warningsIn).map(({ toNote }) => toNote()) };
}

type Finder<Model, Package, Found> = (model: Model, owners: readonly Package[], names: ReadonlySet<string>) => Found[];

/** The packages that both models have, and not as one object. */
function touchedPairs<Model, Package extends NamedPackage>(
  rules: EcosystemRules<Model, Package>,
  before: Model,
  after: Model,
): [Package, Package][] {
  const [olds, nows] = [rules.ownersOf(before), rules.ownersOf(after)];
  const byPath = new Map(olds.filter((old, index) => old !== nows[index]).map((old) => [rules.fileOf(old).path, old]));
  return nows
    .filter((now, index) => now !== olds[index])
    .flatMap((now) => {
      const old = byPath.get(rules.fileOf(now).path);
      return old ? [[old, now]] : [];
    });
}

function unaskedError(first: ViewDifference, all: readonly ViewDifference[]): Error {
  const { after, latest, aspects } = first;
  const alike = all.filter((each) => each.latest.name === latest.name && each.aspects[0] === aspects[0]);
  const affected = listed(alike.map(({ latest: { owner, list } }) => `\`${owner}\` (${list})`));
  const hint = latest.isInherited
    ? "It comes from the workspace's entry. Change that one for all who inherit it, or give this package its own."
    : "If you want that too, make that change first.";
  const { document } = latest.file;
  return refusal(
    `This would also ${describeDifference(first)}, in ${affected}`,
    hint,
    after && document.node(after.steps),
    "defined-elsewhere",
  );
}

function describeDifference({ before, after, latest, aspects: [aspect = "presence"] }: ViewDifference): string {
  const name = `\`${latest.name}\``;
  if (aspect === "presence" || !before || !after) return `${after ? "add" : "remove"} ${name}`;
  if (aspect === "patch") return `end the use of ${before.effect.patch} for ${name}`;
  const [from, to] = [before, after].map(({ effect }) => effect[aspect] || "none");
  return `change the ${aspect} of ${name} from ${from} to ${to}`;
}
