// What the rules of placement are asked, with what the caller of an edit knows about where a key belongs.
//
//   a = 1    set("b", 2, { before: "a" })    b = 2
//                                            a = 1

import type { InsertionPoint } from "../../syntax/tree/links.js";
import { isEntryLike } from "../../syntax/tree/navigate.js";
import type { Item, Member, StatementKind, Table } from "../../syntax/tree/nodes.js";
import type { Tree } from "../../syntax/tree/tree.js";
import type { Draft } from "../../write/draft/draft.js";
import type { Side } from "./points.js";

/** The existing members on either side of a new key in the caller's data. */
export interface DataNeighbours {
  readonly previousEntry: Member | undefined;
  readonly nextEntry: Member | undefined;
  readonly previousSection: Member | undefined;
  readonly nextSection: Member | undefined;
  /** The members that the same update removes. */
  readonly leaving: ReadonlySet<Member>;
}

/** What is known about a new key's place beyond its table. The rules decide the rest. */
export interface PlacementHint {
  /** Set if it is settled whether the key is an entry or a section. */
  readonly statementKind?: StatementKind | undefined;
  /** From the options `before` and `after`. */
  readonly beside?: { readonly sibling: Member; readonly side: Side } | undefined;
  /** From the option `at`. */
  readonly at?: "start" | "end" | undefined;
  /** The first statement of the text that the key is written anew for. */
  readonly replacing?: Item | undefined;
  readonly neighbours?: DataNeighbours | undefined;
  /** How many levels of the value are only there to hold the rest of a path. */
  readonly parentCount?: number | undefined;
}

/** The hint to go beside a sibling, as the same kind of statement if it can. */
export function besideSibling(sibling: Member, side: Side): PlacementHint {
  return { statementKind: isEntryLike(sibling) ? "entry" : "section", beside: { sibling, side } };
}

/** The hint to follow an entry, unless a commented-out default says otherwise. */
export function afterEntry(previousEntry: Member | undefined): PlacementHint {
  const none = { nextEntry: undefined, previousSection: undefined, nextSection: undefined };
  return { neighbours: { previousEntry, ...none, leaving: new Set() } };
}

/** What a rule of placement is asked about. */
export interface PlacementQuestion {
  readonly tree: Tree;
  readonly table: Table;
  readonly key: string;
  /** Unset for sections that only move. */
  readonly value?: Draft | undefined;
  readonly hint: PlacementHint;
}

/** Gives a place, or `undefined` to pass to the next rule. It changes nothing. */
export type PlacementRule = (question: PlacementQuestion) => InsertionPoint | undefined;
