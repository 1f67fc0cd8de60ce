// Cargo's version requirements. They are npm's, except that a bare version means `^` and commas join comparators.

import satisfies from "semver/functions/satisfies.js";
import type { TomlNode } from "../index.js";
import { refusal } from "../manifest/arguments.js";

/** One comparator, taken apart. Joined in this order, the parts are its text. */
interface Comparator {
  /** With the spaces around it. */
  readonly operator: string;
  readonly version: string;
  /** `.*`, if it has that, and the spaces at the end. */
  readonly ending: string;
}

const NUMBER = "(?:0|[1-9]\\d*)";
const VERSION = `${NUMBER}\\.${NUMBER}\\.${NUMBER}(?:-[\\dA-Za-z.-]+)?(?:\\+[\\dA-Za-z.-]+)?`;
const COMPARATOR = `^(\\s*(?:[<>]=?|[=~^])?\\s*)(${VERSION}|${NUMBER}(?:\\.${NUMBER})?)((?:\\.[*xX])*\\s*)$`;

/** The comparators of a requirement; none for `*`. */
export function readRequirement(text: string, node?: TomlNode): Comparator[] {
  if (/^\s*[*xX]\s*$/.test(text)) return [];
  return text.split(",").map((part) => {
    const [, operator = "", version, ending = ""] = new RegExp(COMPARATOR).exec(part) ?? [];
    if (version !== undefined) return { operator, version, ending };
    const hint = 'Write it like "1.2", "=1.2.3" or ">=1.2, <1.5".';
    throw refusal(`"${text}" is not a version requirement`, hint, node, node ? "invalid-manifest" : "invalid-argument");
  });
}

function accepts(comparators: readonly Comparator[], version: string): boolean {
  const range = comparators.map(
    ({ operator, version: own, ending }) => (operator.trim() || (ending.trim() ? "" : "^")) + own + ending.trim(),
  );
  return satisfies(version, range.join(" "));
}

/** The requirement at a node, moved to a package's new version with its operator and its precision. */
export function movedRequirement(node: TomlNode, text: string, version: string, onlyIfBroken: boolean): string {
  const comparators = readRequirement(text, node);
  if (onlyIfBroken && accepts(comparators, version)) return text;
  // Cargo warns about build metadata in a requirement.
  const [exact = version] = version.split("+");
  const isPrerelease = exact.includes("-");
  const moved = comparators.map((comparator) => {
    if (/<|>(?!=)/.test(comparator.operator)) return comparator;
    // Only a requirement that names a pre-release in full accepts it.
    if (isPrerelease) return { operator: comparator.operator, version: exact, ending: "" };
    const precision = comparator.version.split(/[-+]/)[0]?.split(".").length;
    return { ...comparator, version: exact.split(".").slice(0, precision).join(".") };
  });
  if (comparators.length === 0 && isPrerelease) return exact;
  if (accepts(moved, version))
    return moved.map(({ operator, version: own, ending }) => operator + own + ending).join(",") || text;
  throw refusal(
    `The requirement "${text}" rules out version ${version}`,
    "Change its bound first.",
    node,
    "invalid-manifest",
  );
}

/** Whether the requirement at a node accepts a version. */
export function isAccepted(text: string, version: string, node: TomlNode): boolean {
  return accepts(readRequirement(text, node), version);
}
