// The way into this folder: where a new key goes, as an entry or as a section.
//
//   a = 1    set("b", 2)    a = 1      set("u", {})    a = 1
//   [t]                     b = 2                      [t]
//                           [t]                        [u]

import { firstAnswer } from "../../base/collections/lists.js";
import type { InsertionPoint } from "../../syntax/tree/links.js";
import type { StatementKind } from "../../syntax/tree/nodes.js";
import { amongComments } from "./among-comments.js";
import { ENTRY_RULES } from "./entry-rules.js";
import { endOfBody, endOfSections } from "./points.js";
import type { PlacementQuestion } from "./question.js";
import { SECTION_RULES } from "./section-rules.js";

/** The places of one new key. Each is looked for when it is first needed. */
export class Placement {
  readonly #question: PlacementQuestion;
  #entry: InsertionPoint | undefined;

  constructor(question: PlacementQuestion) {
    this.#question = question;
  }

  /** Where it goes as an entry. The table must have a header, braces or dotted keys. */
  get entry(): InsertionPoint {
    const { tree, table, key, hint } = this.#question;
    if (this.#entry === undefined) {
      const point = firstAnswer(ENTRY_RULES, this.#question) ?? endOfBody(table);
      const isReplacing = hint.replacing?.kind === "entry";
      this.#entry = isReplacing ? point : amongComments(tree, point, hint.beside ? undefined : key);
    }
    return this.#entry;
  }

  /** Where it goes under headers. */
  get section(): InsertionPoint {
    return firstAnswer(SECTION_RULES, this.#question) ?? endOfSections(this.#question.tree, this.#question.table);
  }

  /** Which of the two it must be, or its neighbours in the caller's data suggest. */
  get statementKind(): StatementKind | undefined {
    const { tree, table, hint } = this.#question;
    if (hint.statementKind || hint.neighbours === undefined) return hint.statementKind;
    const { nextEntry, previousSection } = hint.neighbours;
    // The order of the caller's data is too weak a reason to put a top-level table in braces.
    if (nextEntry && !previousSection && table !== tree.root) return "entry";
    return previousSection && !nextEntry ? "section" : undefined;
  }
}
