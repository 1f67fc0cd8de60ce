// A package's dependencies as its tool sees them, after inheritance, patches and sources; and how two such views differ.

import type { DataFile } from "./file-set.js";

/** What a dependency amounts to. Each part is a text that is equal where the tool sees the same. */
export interface Effect {
  readonly package: string;
  readonly source: string;
  /** What stands in for the source; `""` for nothing. */
  readonly patch: string;
  readonly requirement: string;
  readonly features: string;
  readonly "default features": string;
  readonly optionality: string;
  readonly marker: string;
}

/** What can change about a dependency. `"presence"` is that it comes or goes. */
export type Aspect = keyof Effect | "presence";

/** One dependency of one package. */
export interface EffectiveDependency {
  /** The name of the package that has it. */
  readonly owner: string;
  readonly file: DataFile;
  /** Where the owner's manifest has it. */
  readonly steps: readonly (string | number)[];
  /** The path of its table or its list. */
  readonly list: string;
  /** Tells it from the others in that list, and lasts through an edit. */
  readonly key: string;
  readonly name: string;
  /** Its requirement, as a result reports it. */
  readonly text: string;
  readonly isInherited: boolean;
  readonly effect: Effect;
}

/** A dependency that is not the same in two views. */
export interface ViewDifference {
  readonly before: EffectiveDependency | undefined;
  readonly after: EffectiveDependency | undefined;
  /** `after`, unless it is gone. */
  readonly latest: EffectiveDependency;
  readonly aspects: readonly Aspect[];
}

/** How one package's view has changed. */
export function compareViews(
  before: readonly EffectiveDependency[],
  after: readonly EffectiveDependency[],
): ViewDifference[] {
  const unmatched = new Map(before.map((each) => [`${each.list} ${each.key}`, each]));
  const differences: ViewDifference[] = [];
  for (const latest of after) {
    const old = unmatched.get(`${latest.list} ${latest.key}`);
    unmatched.delete(`${latest.list} ${latest.key}`);
    const aspects: Aspect[] = old ? changedAspects(old.effect, latest.effect) : ["presence"];
    if (aspects.length > 0) differences.push({ before: old, after: latest, latest, aspects });
  }
  for (const latest of unmatched.values())
    differences.push({ before: latest, after: undefined, latest, aspects: ["presence"] });
  return differences;
}

function changedAspects(before: Effect, after: Effect): Aspect[] {
  // A patch is there to be used, and it goes with the source that it is for. Only losing it otherwise is a change.
  const countsPatch = before.patch !== "" && before.source === after.source && before.package === after.package;
  return (Object.keys(before) as (keyof Effect)[]).filter(
    (aspect) => before[aspect] !== after[aspect] && (aspect !== "patch" || countsPatch),
  );
}
