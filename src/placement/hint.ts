// Places that the caller has a say in.

import type { StatementKind } from "../neighbours/surroundings.js";
import { type InsertionPoint, pointAfter, pointBefore } from "../tree/insertion-point.js";
import { isEntryLike } from "../tree/navigate.js";
import type { Member, Table } from "../tree/nodes.js";
import { anyItemOf } from "../tree/statements.js";
import type { Tree } from "../tree/tree.js";
import { endOfBody, pointBesideEntry } from "./entries.js";
import { sharedPrefix } from "./order.js";
import { pointBesideSection, startOfSections } from "./sections.js";

/** Where a new member should go, for either way of writing it. `undefined` leaves it to the usual rules. */
export interface PlacementHint {
  readonly statementKind?: StatementKind | undefined;
  /** What the neighbours in the caller's data suggest. */
  readonly likelyKind?: StatementKind | undefined;
  readonly parentCount?: number | undefined;
  readonly entry?: () => InsertionPoint | undefined;
  readonly section?: () => InsertionPoint | undefined;
}

/** Beside a sibling. Entries always precede sections, so one of the other kind goes as near as it can. */
export function besideSibling(tree: Tree, sibling: Member, side: "before" | "after"): PlacementHint {
  const table = sibling.parent as Table;
  if (isEntryLike(sibling)) {
    return {
      statementKind: "entry",
      entry: () => pointBesideEntry(sibling, side),
      section: () => startOfSections(tree, table),
    };
  }
  // The sibling has no text left if all that it held is what is being moved.
  const section = (): InsertionPoint | undefined => anyItemOf(sibling) && pointBesideSection(sibling, side);
  return { statementKind: "section", entry: () => endOfBody(table), section };
}

/** The existing members on either side of a new key in the caller's data. */
export interface DataNeighbours {
  readonly previousEntry: Member | undefined;
  readonly nextEntry: Member | undefined;
  readonly previousSection: Member | undefined;
  readonly nextSection: Member | undefined;
}

/** Between a key's neighbours in the caller's data. `leaving` are the members that the same update removes. */
export function betweenNeighbours(
  key: string,
  neighbours: DataNeighbours,
  leaving: ReadonlySet<Member>,
): PlacementHint {
  const { previousEntry, nextEntry, previousSection, nextSection } = neighbours;
  return {
    likelyKind: nextEntry && !previousSection ? "entry" : previousSection && !nextEntry ? "section" : undefined,
    entry() {
      const [after, before] = [
        previousEntry && pointBesideEntry(previousEntry, "after"),
        nextEntry && pointBesideEntry(nextEntry, "before"),
      ];
      const last = after?.previous;
      // A key that takes another's place in the data takes its place among the blank lines too.
      if (last?.next && leaving.has(last.next)) return pointAfter(last.next);
      if (before?.previous && leaving.has(before.previous) && after === undefined) return pointBefore(before.previous);
      if (after === undefined || before === undefined || before.previous !== last) return after ?? before;
      return belongsWithNext(key, (previousEntry as Member).key, (nextEntry as Member).key) ? before : after;
    },
    section() {
      if (previousSection) return pointBesideSection(previousSection, "after");
      return nextSection && pointBesideSection(nextSection, "before");
    },
  };
}

/** Whether a key at the border of two groups is the first of the lower one rather than the last of the upper. */
export function belongsWithNext(key: string, previous: string, next: string): boolean {
  return (
    sharedPrefix(next, key) > sharedPrefix(previous, key) + 1 ||
    (key < previous && key[0] === next[0] && key[0] !== previous[0])
  );
}
