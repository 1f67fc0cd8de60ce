// Cargo's version requirements. They are npm's, except that a bare version means `^` and commas join comparators.

import compare from "semver/functions/compare.js";
import satisfies from "semver/functions/satisfies.js";
import type { TomlNode } from "../../index.js";
import { refusal } from "../shared/calls.js";
import type { UpgradeStrategy } from "../shared/ranges.js";
import { CAP_HINT, caretCapOf, leavesAdmitting, movedCap, numbersOf, raisedAt } from "../shared/ranges.js";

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
    const comparator = comparatorOf(part);
    if (comparator) return comparator;
    const hint = 'Write it like "1.2", "=1.2.3" or ">=1.2, <1.5".';
    throw refusal(
      `"${text}" is not a version requirement`,
      hint,
      findNode?.(),
      findNode ? "invalid-manifest" : "invalid-argument",
    );
  });
}

function comparatorOf(text: string): Comparator | undefined {
  const [, operator = "", version, ending = ""] = COMPARATOR.exec(text) ?? [];
  const fits = version !== undefined && precisionOf(version) + ending.trim().length / ".*".length <= PARTS_IN_VERSION;
  return fits ? { operator, version, ending } : undefined;
}

/** Whether text is a version with one, two or three numbers, and nothing else. */
export function isPartialVersion(text: string): boolean {
  return COMPARATOR.exec(text)?.[2] === text;
}

/** Whether text is a requirement. */
export function isRequirement(text: string): boolean {
  return /^ *[*xX] *$/.test(text) || text.split(",").every((part) => comparatorOf(part) !== undefined);
}

/** Whether a requirement accepts a version. */
export function isAccepted(text: string, version: string): boolean {
  return accepts(readRequirement(text), version);
}

/** A requirement, moved to a package's new version with its operator and its precision. */
export function movedRequirement(text: string, version: string, onlyIfBroken: boolean, findNode: NodeFinder): string {
  const comparators = readRequirement(text, findNode);
  if (onlyIfBroken && accepts(comparators, version)) return text;
  const exact = withoutBuildMetadata(version);
  const isPrerelease = exact.includes("-");
  if (comparators.length === 0) return isPrerelease ? exact : text;
  const moved = comparators.map((comparator) => {
    if (isUpperBound(comparator)) return capAbove(comparator, exact);
    if (/>(?!=)/.test(comparator.operator)) return comparator;
    // Only a requirement that names a pre-release in full accepts it.
    if (isPrerelease) return { operator: comparator.operator, version: exact, ending: "" };
    // A bare `0` would accept every release before 1.0.
    const least = exact.startsWith("0.") && comparator.version !== "0" && comparator.ending.trim() === "" ? 2 : 1;
    const precision = Math.max(least, precisionOf(comparator.version));
    return { ...comparator, version: exact.split(".").slice(0, precision).join(".") };
  });
  return textIfAccepts(moved, version, text, findNode, "Change its bound first.");
}

/** A requirement that a strategy has moved to a version, as it was typed; or as it is, if that is no higher. */
export function raisedRequirement(
  text: string,
  typed: string,
  strategy: UpgradeStrategy | undefined,
  findNode: NodeFinder,
): string {
  const comparators = readRequirement(text, findNode);
  const version = withoutBuildMetadata(typed);
  const isHighEnough = (own: Comparator): boolean => {
    const order = compare(inFull(own.version), inFull(version));
    return (
      order > 0 || (order === 0 && (precisionOf(own.version) >= precisionOf(version) || own.operator.trim() === ">"))
    );
  };
  if (comparators.length === 0 || comparators.some((each) => !isUpperBound(each) && isHighEnough(each))) return text;
  if (leavesAdmitting(strategy) && accepts(comparators, inFull(version))) return text;
  const raised = comparators.flatMap((comparator) => {
    if (isUpperBound(comparator)) return strategy ? capAbove(comparator, version) : comparator;
    return strategy === "widen" ? widenedComparator(comparator, version) : raisedComparator(comparator, version);
  });
  const hint = strategy === "widen" ? "Only a lower bound can name a pre-release: pass --strategy increase." : CAP_HINT;
  return textIfAccepts(raised, inFull(version), text, findNode, hint);
}

function isUpperBound({ operator }: Comparator): boolean {
  return operator.includes("<");
}

/** A cap, moved if it rules a version out. */
function capAbove(cap: Comparator, version: string): Comparator {
  const release = inFull(numbersOf(version).join("."));
  return accepts([cap], release) ? cap : { ...cap, version: movedCap(cap.version, version) };
}

function raisedComparator(comparator: Comparator, version: string): Comparator {
  // `>` would rule out the very version that is asked for.
  const operator = comparator.operator.replace(/>(?!=)/, ">=");
  const precision = precisionOf(comparator.version);
  // The number of parts after a tilde says which of them may vary.
  if (operator.includes("~") && !version.includes("-") && (precision === 1) !== (precisionOf(version) === 1))
    return { ...comparator, version: precision === 1 ? String(numbersOf(version)[0]) : `${version}.0` };
  if (comparator.ending.trim() === "" || precisionOf(version) === precision)
    return { ...comparator, operator, version };
  // The wildcard has no room, so an operator lets the same parts vary.
  return { operator: operator.trim() === "" && precision > 1 ? `${operator}~` : operator, version, ending: "" };
}

/** A comparator with its lower bound, and with the cap that it implies moved above a version. A pin just moves. */
function widenedComparator(comparator: Comparator, version: string): Comparator[] {
  const [operator, numbers] = [comparator.operator.trim(), numbersOf(comparator.version)];
  if (operator.startsWith(">") || accepts([comparator], inFull(version))) return [comparator];
  if (operator === "=") return [raisedComparator(comparator, version)];
  const cap = operator === "~" || comparator.ending.trim() !== "" ? raisedAt(numbers, 1) : caretCapOf(numbers);
  return [
    { operator: comparator.operator.replace(/\S*( *)$/, ">="), version: comparator.version, ending: "" },
    { operator: " <", version: movedCap(cap, version), ending: "" },
  ];
}

function textIfAccepts(
  comparators: readonly Comparator[],
  version: string,
  oldText: string,
  findNode: NodeFinder,
  hint: string,
): string {
  if (accepts(comparators, version))
    return comparators.map((each) => each.operator + each.version + each.ending).join(",");
  throw refusal(`The requirement "${oldText}" rules out version ${version}`, hint, findNode(), "invalid-manifest");
}

/** The highest of a requirement's lower bounds, in full. */
function lowerBoundOf(text: string): string | undefined {
  const bounds = isRequirement(text) ? readRequirement(text).filter((each) => !isUpperBound(each)) : [];
  return bounds
    .map(({ version }) => inFull(withoutBuildMetadata(version)))
    .sort(compare)
    .at(-1);
}

/** The series of compatible versions in which a requirement starts, named by the first version after it. */
export function lowestSeriesOf(text: string): string | undefined {
  const bound = lowerBoundOf(text);
  return bound && caretCapOf(numbersOf(bound));
}

/** That series, if the requirement accepts no version of a later one. */
export function onlySeriesOf(text: string): string | undefined {
  const end = lowestSeriesOf(text);
  const isOpen = (): boolean => /^ *>(?!=)/.test(text) || isAccepted(text, String(end));
  return end === undefined || isOpen() ? undefined : end;
}

/** Whether two requirements on releases have no version in common: neither accepts the other's lowest. */
export function areDisjoint(a: string, b: string): boolean {
  const acceptsLowest = (text: string, other: string): boolean => isAccepted(text, lowerBoundOf(other) ?? "0.0.0");
  return !/-|>(?!=)/.test(a + b) && !acceptsLowest(a, b) && !acceptsLowest(b, a);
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

/** A version with three numbers. */
export function inFull(version: string): string {
  return version + ".0".repeat(PARTS_IN_VERSION - precisionOf(version));
}

/** Cargo warns about build metadata in a requirement. */
export function withoutBuildMetadata(version: string): string {
  return version.replace(/\+.*/, "");
}
