// What the rules of placement take and give.

import type { Draft } from "../draft/draft.js";
import type { InsertionPoint } from "../tree/insertion-point.js";
import type { Table } from "../tree/nodes.js";
import type { Tree } from "../tree/tree.js";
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
