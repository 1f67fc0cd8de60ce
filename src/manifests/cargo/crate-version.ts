// The version that a level leads to.

import compare from "semver/functions/compare.js";
import inc from "semver/functions/inc.js";
import valid from "semver/functions/valid.js";
import type { TomlNode } from "../../index.js";
import { refusal } from "../shared/calls.js";
import { PRE_RELEASE_LEVELS, RELEASE_LEVELS } from "../shared/packages.js";

/** Throws unless text is a package's version. */
export function checkCrateVersion(version: string, node?: TomlNode): void {
  // The library also takes a `v` or spaces around a version, which Cargo does not.
  if (typeof version === "string" && /^\d\S*$/.test(version) && valid(version)) return;
  const hint = `Write three numbers, as in 1.2.3 or 1.2.3-rc.1. A bump also takes ${[...RELEASE_LEVELS, ...PRE_RELEASE_LEVELS].join(", ")} or release.`;
  throw refusal(
    `${typeof version === "string" ? `"${version}"` : "This"} is not a version of a Cargo package`,
    hint,
    node,
  );
}

/** The version after `current` at a level; or `level` itself, if that is a version. */
export function nextCrateVersion(current: string, level: string, pre: string | undefined): string {
  const isStage = PRE_RELEASE_LEVELS.includes(level);
  if (!RELEASE_LEVELS.includes(level) && !isStage && level !== "release") {
    checkCrateVersion(level);
    return level;
  }
  checkCrateVersion(current);
  const [, release = "", stage] = /^([\d.]+)(?:-([^+]+))?/.exec(current) ?? [];
  if (level === "release") return stage === undefined ? current : release;
  if (!isStage) return pre ? `${inc(release, level as "major")}-${pre}.1` : String(inc(current, level as "major"));
  if (stage === undefined) return `${inc(release, "patch")}-${level}.1`;
  const [, prefix, count] = new RegExp(`^(${level}\\.?)(\\d+)$`).exec(stage) ?? [];
  const next = `${release}-${prefix ? prefix + (Number(count) + 1) : `${level}.1`}`;
  if (compare(next, current) > 0) return next;
  throw refusal(`${next} would come before ${current}`, "Give the new version in full.");
}
