// The version that a level leads to, and the form in which a lock file has it.

import { clean, compare, valid } from "@renovatebot/pep440";
import { STRING } from "../../base/diagnostics/argument-types.js";
import { checkArgument } from "../../base/diagnostics/arguments.js";
import type { TomlNode } from "../../index.js";
import { refusal } from "../shared/calls.js";
import { PRE_RELEASE_LEVELS, RELEASE_LEVELS } from "../shared/packages.js";

const STAGES: Readonly<Record<string, string>> = { alpha: "a", beta: "b", rc: "rc" };
const NORMAL_VERSION = /^(\d+!)?([\d.]*\d)(?:(a|b|rc)(\d+))?(?:\.post(\d+))?(?:\.dev(\d+))?(\+.*)?$/;

/** Whether text is a version that PEP 440 allows. */
export function isPythonVersion(text: string): boolean {
  return !/\s/.test(text) && valid(text) !== null;
}

/** Throws unless text is a package's version. */
export function checkPythonVersion(version: string): void {
  checkArgument("version", version, STRING);
  if (isPythonVersion(version)) return;
  const levels = [...RELEASE_LEVELS, ...PRE_RELEASE_LEVELS, "dev", "post"].join(", ");
  throw refusal(
    `${JSON.stringify(version)} is not a version of a Python package`,
    `Write it like 1.2.3, 1.2.3rc1 or 1.2.3.dev4. A bump also takes ${levels} or release.`,
  );
}

/** A version in normal form. The library joins the parts of a local version with commas, so that part is done here. */
export function normalVersion(version: string): string {
  const [release = "", local] = version.split("+");
  const parts = local
    ?.toLowerCase()
    .split(/[-_.]/)
    .map((part) => part.replace(/^0+(?=\d+$)/, ""));
  return `${clean(release)}${parts ? `+${parts.join(".")}` : ""}`;
}

/** The version after `current` at a level, with the same local part; or `level` itself, if that is a version. */
export function nextPythonVersion(
  current: string | undefined,
  level: string,
  pre: string | undefined,
  node: TomlNode | undefined,
): string {
  if (![...RELEASE_LEVELS, ...PRE_RELEASE_LEVELS, "dev", "post", "release"].includes(level)) {
    checkPythonVersion(level);
    return level;
  }
  if (current === undefined || !isPythonVersion(current)) {
    const title =
      current === undefined ? "There is no version to count up from" : `"${current}" is not a version to count up from`;
    throw refusal(title, "Give the new version in full.", node, "invalid-manifest");
  }
  const [, epoch = "", release = "", stage, stageCount, post, dev, local = ""] =
    NORMAL_VERSION.exec(normalVersion(current)) ?? [];
  const raised = (part: string): string => {
    const [numbers, position] = [release.split(".").map(Number), RELEASE_LEVELS.indexOf(part)];
    return Array.from({ length: Math.max(numbers.length, position + 1) }, (_, index) =>
      index > position ? 0 : (numbers[index] ?? 0) + Number(index === position),
    ).join(".");
  };
  // A development release comes before the version that it names, so dropping `.dev` is a step too.
  const after = (count: string | undefined, isReached: boolean): number =>
    Number(count ?? 0) + Number(isReached || count === undefined);
  const stageText = stage ? stage + stageCount : "";
  const postText = post === undefined ? "" : `.post${post}`;
  const isBeforeRelease = stage !== undefined || (dev !== undefined && post === undefined);
  let next: string;
  if (RELEASE_LEVELS.includes(level)) next = raised(level) + (pre === "dev" ? ".dev1" : pre ? `${STAGES[pre]}1` : "");
  else if (level === "release") next = release + (stage ? "" : postText);
  else if (level === "post") next = `${release}${stageText}.post${after(post, dev === undefined)}`;
  else if (level === "dev" && dev !== undefined) next = `${release}${stageText}${postText}.dev${after(dev, true)}`;
  else if (level === "dev") next = `${stage ? release + stage + after(stageCount, true) : raised("patch")}.dev1`;
  else if (!isBeforeRelease) next = `${raised("patch")}${STAGES[level]}1`;
  else
    next =
      release +
      STAGES[level] +
      after(stage === STAGES[level] ? stageCount : undefined, dev === undefined || post !== undefined);
  const version = epoch + next + local;
  const order = compare(version, current);
  if (order < 0) throw refusal(`${version} would come before ${current}`, "Give the new version in full.", node);
  return order === 0 ? current : version;
}
