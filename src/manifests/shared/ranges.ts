// The arithmetic of caps, which both ecosystems share.
//
//   <0.25.0    moved above 0.25.1    <0.26.0

/** How `upgrade` treats a range, by Dependabot's names. */
export type UpgradeStrategy = "increase" | "increase-if-necessary" | "widen";

/** The values of {@link UpgradeStrategy}. */
export const UPGRADE_STRATEGIES: readonly UpgradeStrategy[] = ["increase", "increase-if-necessary", "widen"];

/** What the refusal of a cap advises. */
export const CAP_HINT = "To move its cap too, pass --strategy increase; to keep its lower bound, --strategy widen.";

/** Whether a strategy leaves a requirement that admits the version. */
export function leavesAdmitting(strategy: UpgradeStrategy | undefined): boolean {
  return strategy === "increase-if-necessary" || strategy === "widen";
}

/** The numbers that a version starts with. */
export function numbersOf(version: string): number[] {
  return (/^[\d.]*\d/.exec(version)?.[0] ?? "").split(".").map(Number);
}

/** The next version at a position, or at the last one that there is, with as many numbers. */
export function raisedAt(numbers: readonly number[], wanted: number): string {
  const position = Math.min(wanted, numbers.length - 1);
  return numbers.map((each, index) => (index > position ? 0 : each + Number(index === position))).join(".");
}

/** The first version that a caret rules out, with as many numbers. */
export function caretCapOf(numbers: readonly number[]): string {
  const firstNonZero = numbers.slice(0, 3).findIndex((each) => each > 0);
  return raisedAt(numbers, firstNonZero < 0 ? 2 : firstNonZero);
}

/** A cap above a version. It moves at its last part that is not zero, and keeps its length and its suffix. */
export function movedCap(cap: string, version: string): string {
  const [own, wanted] = [numbersOf(cap), numbersOf(version)];
  const position = Math.max(
    0,
    own.findLastIndex((each) => each > 0),
  );
  const numbers = own.map((_, index) => wanted[index] ?? 0);
  return raisedAt(numbers, position) + cap.replace(/^[\d.]*\d/, "");
}
