// Cargo's version requirements. They are npm's, except that a bare version means `^` and commas join comparators.

import compare from "semver/functions/compare.js";
import satisfies from "semver/functions/satisfies.js";
import type { TomlNode } from "../../index.js";
import { refusal } from "../shared/calls.js";

/** One comparator, taken apart. Joined in this order, the parts are its text. */
interface Comparator {
  /** With the spaces around it. */
  readonly operator: string;
  readonly version: string;
  /** `.*`, if it has that, and the spaces at the end. */
  readonly ending: string;
}

/** Gives the node that a requirement stands at, which only an error needs. */
export type NodeFinder = () => TomlNode | undefined;

const NUMBER_PART = "(?:0|[1-9]\\d{0,15})";
const PRE_RELEASE_PART = "(?:0|[1-9]\\d*|\\d*[A-Za-z-][\\dA-Za-z-]*)";
const FULL_VERSION = `${NUMBER_PART}\\.${NUMBER_PART}\\.${NUMBER_PART}(?:-${PRE_RELEASE_PART}(?:\\.${PRE_RELEASE_PART})*)?(?:\\+[\\dA-Za-z-]+(?:\\.[\\dA-Za-z-]+)*)?`;
const COMPARATOR = /* @__PURE__ */ new RegExp(
  `^( *(?:(?:[<>]=?|[=~^]) *)?)(${FULL_VERSION}|${NUMBER_PART}(?:\\.${NUMBER_PART})?)((?:\\.[*xX]){0,2} *)$`,
);
const PARTS_IN_VERSION = 3;

/** The comparators of a requirement; none for `*`. */
export function readRequirement(text: string, findNode?: NodeFinder): Comparator[] {
  if (/^ *[*xX] *$/.test(text)) return [];
  return text.split(",").map((part) => {
    const [, operator = "", version, ending = ""] = COMPARATOR.exec(part) ?? [];
    if (version !== undefined && precisionOf(version) + ending.trim().length / ".*".length <= PARTS_IN_VERSION)
      return { operator, version, ending };
    const hint = 'Write it like "1.2", "=1.2.3" or ">=1.2, <1.5".';
    throw refusal(
      `"${text}" is not a version requirement`,
      hint,
      findNode?.(),
      findNode ? "invalid-manifest" : "invalid-argument",
    );
  });
}

/** Whether text is a version with one, two or three numbers, and nothing else. */
export function isPartialVersion(text: string): boolean {
  return COMPARATOR.exec(text)?.[2] === text;
}

/** Whether a requirement accepts a version. */
export function isAccepted(text: string, version: string, findNode?: NodeFinder): boolean {
  return accepts(readRequirement(text, findNode), version);
}

/** A requirement, moved to a package's new version with its operator and its precision. */
export function movedRequirement(text: string, version: string, onlyIfBroken: boolean, findNode: NodeFinder): string {
  const comparators = readRequirement(text, findNode);
  if (onlyIfBroken && accepts(comparators, version)) return text;
  const exact = withoutBuildMetadata(version);
  const isPrerelease = exact.includes("-");
  if (comparators.length === 0) return isPrerelease ? exact : text;
  const moved = comparators.map((comparator) => {
    if (/<|>(?!=)/.test(comparator.operator)) return comparator;
    // Only a requirement that names a pre-release in full accepts it.
    if (isPrerelease) return { operator: comparator.operator, version: exact, ending: "" };
    return { ...comparator, version: exact.split(".").slice(0, precisionOf(comparator.version)).join(".") };
  });
  return textIfAccepts(moved, version, text, findNode);
}

/** A requirement whose lower bound is a version, as it was typed; or as it is, if that is no higher. */
export function raisedRequirement(text: string, typed: string, findNode: NodeFinder): string {
  const comparators = readRequirement(text, findNode);
  const version = withoutBuildMetadata(typed);
  const isCap = ({ operator }: Comparator): boolean => operator.includes("<");
  const isHighEnough = (own: Comparator): boolean => {
    const order = compare(inFull(own.version), inFull(version));
    return (
      order > 0 || (order === 0 && (precisionOf(own.version) >= precisionOf(version) || own.operator.trim() === ">"))
    );
  };
  if (comparators.length === 0 || comparators.some((each) => !isCap(each) && isHighEnough(each))) return text;
  const raised = comparators.map((comparator) => {
    if (isCap(comparator)) return comparator;
    // `>` would rule out the very version that is asked for.
    const operator = comparator.operator.replace(/>(?!=)/, ">=");
    const precision = precisionOf(comparator.version);
    if (comparator.ending.trim() === "" || precisionOf(version) === precision)
      return { ...comparator, operator, version };
    // The wildcard has no room, so an operator lets the same parts vary.
    return { operator: operator.trim() === "" && precision > 1 ? `${operator}~` : operator, version, ending: "" };
  });
  return textIfAccepts(raised, inFull(version), text, findNode);
}

function textIfAccepts(
  comparators: readonly Comparator[],
  version: string,
  oldText: string,
  findNode: NodeFinder,
): string {
  if (accepts(comparators, version))
    return comparators.map((each) => each.operator + each.version + each.ending).join(",");
  throw refusal(
    `The requirement "${oldText}" rules out version ${version}`,
    "Change its bound first.",
    findNode(),
    "invalid-manifest",
  );
}

function accepts(comparators: readonly Comparator[], version: string): boolean {
  const range = comparators.map(
    ({ operator, version: own, ending }) => (operator.trim() || (ending.trim() ? "" : "^")) + own + ending.trim(),
  );
  return satisfies(version, range.join(" "));
}

function precisionOf(version: string): number {
  return version.replace(/[-+].*/, "").split(".").length;
}

function inFull(version: string): string {
  return version + ".0".repeat(PARTS_IN_VERSION - precisionOf(version));
}

/** Cargo warns about build metadata in a requirement. */
export function withoutBuildMetadata(version: string): string {
  return version.replace(/\+.*/, "");
}
