// What the rules of placement take and give.

import type { InsertionPoint } from "../../syntax/tree/insertion-point.js";
import type { Table } from "../../syntax/tree/nodes.js";
import type { Tree } from "../../syntax/tree/tree.js";
import type { Draft } from "../../write/draft/draft.js";
import type { PlacementHint } from "./hint.js";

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
