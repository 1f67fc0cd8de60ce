// A large table is too long to look through on every edit, so its order is noted once and kept up.

import { partitionPoint } from "../collections/search.js";
import type { StatementKind } from "../neighbours/surroundings.js";
import { isEntryLike } from "../tree/navigate.js";
import type { Member, Table } from "../tree/nodes.js";
import { orderedMembers } from "../tree/statements.js";
import { bestCollation } from "./order.js";

/** From this many members on, a table is placed into by its roster. */
export const LARGE_TABLE = 256;

/** A sibling to go beside. */
export interface Beside {
  readonly member: Member;
  readonly side: "before" | "after";
  /** Whether the place is the end, which later additions may have moved on from `member`. */
  readonly isLast: boolean;
}

interface Roster {
  /** The keys in the order of the text, in short pages so that adding one moves few. Gone keys are dropped when met. */
  readonly pages: string[][];
  /** Set if the keys are sorted. */
  readonly collate: ((key: string) => string) | undefined;
  /** The table size at which the roster is made anew. */
  readonly expiry: number;
}

const PAGE_SIZE = 128;

const rostersByTable = /* @__PURE__ */ new WeakMap<Table, Partial<Record<StatementKind, Roster>>>();

/** Finds the place of a new key in a large table, and comments the key as being there. */
export function placeByRoster(table: Table, key: string, statementKind: StatementKind): Beside | undefined {
  const { pages, collate } = rosterOf(table, statementKind);
  const wanted = collate?.(key) ?? "";
  const precedes = (other: string | undefined): boolean => collate === undefined || collate(other ?? "") <= wanted;
  while (pages.length > 0) {
    const pageIndex = Math.max(0, partitionPoint(pages, (page) => precedes(page[0])) - 1);
    const page = pages[pageIndex] as string[];
    const index = partitionPoint(page, precedes);
    const neighbourIndex = Math.max(0, index - 1);
    const member = table.members.get(page[neighbourIndex] as string);
    if (member && isEntryLike(member) === (statementKind === "entry")) {
      const isLast = pageIndex === pages.length - 1 && index === page.length;
      page.splice(index, 0, key);
      if (page.length >= 2 * PAGE_SIZE) pages.splice(pageIndex + 1, 0, page.splice(PAGE_SIZE));
      return { member, side: index === 0 ? "before" : "after", isLast };
    }
    page.splice(neighbourIndex, 1);
    if (page.length === 0) pages.splice(pageIndex, 1);
  }
  pages.push([key]);
  return undefined;
}

/** Drops what is noted about a table whose members were reordered. */
export function forgetRoster(table: Table): void {
  rostersByTable.delete(table);
}

function rosterOf(table: Table, statementKind: StatementKind): Roster {
  const rosters = rostersByTable.get(table) ?? {};
  rostersByTable.set(table, rosters);
  const known = rosters[statementKind];
  if (known && table.members.size < known.expiry) return known;
  const keys = orderedMembers(table).flatMap((member) =>
    isEntryLike(member) === (statementKind === "entry") ? [member.key] : [],
  );
  const { collate, descents } = bestCollation(keys);
  const isSorted = keys.length > 2 && descents <= keys.length / 100;
  const pages = Array.from({ length: Math.ceil(keys.length / PAGE_SIZE) }, (_, page) =>
    keys.slice(page * PAGE_SIZE, (page + 1) * PAGE_SIZE),
  );
  rosters[statementKind] = { pages, collate: isSorted ? collate : undefined, expiry: 2 * table.members.size };
  return rosters[statementKind];
}
