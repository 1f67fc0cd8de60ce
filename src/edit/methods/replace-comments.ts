// `replaceComments`: changes the text of any comment, also one that no value owns.
//
//   # see http://a    replaceComments((text) => text.replace("http", "https"))    # see https://a

import { quoted } from "../../base/diagnostics/display.js";
import { TomlEditError } from "../../base/diagnostics/errors.js";
import { containerOf } from "../../syntax/parse/content.js";
import { itemsOf } from "../../syntax/tree/links.js";
import { rewrite, rewriteEdge } from "../../syntax/tree/mutate.js";
import type { ItemList } from "../../syntax/tree/nodes.js";
import { leadOf, tailOf, valueTextOf } from "../../syntax/tree/text.js";
import type { Tree } from "../../syntax/tree/tree.js";
import { directiveOf, triviaAfter } from "../../syntax/tree/trivia.js";
import { isCommentText } from "./set-comments.js";

/** Replaces the text of each comment by what `replace` gives for it. */
export function replaceComments(tree: Tree, replace: (text: string) => string | undefined): void {
  const replaceIn = (trivia: string): string =>
    trivia.replace(/(# ?)([^\r\n]*)/g, (comment, marker: string, text: string) => {
      const answer = replace(text);
      if (answer === undefined || answer === text) return comment;
      if (typeof answer === "string" && isCommentText(answer, tree.settings)) return marker + answer;
      throw new TomlEditError("invalid-comment", {
        title: `The comment ${quoted(text)} can only be replaced by one line of text, without control characters`,
      });
    });
  const visitList = (list: ItemList): void => {
    const assign = (field: "head" | "foot", kept = ""): void => {
      const text = kept + replaceIn(list[field].slice(kept.length));
      if (text !== list[field]) rewriteEdge(tree, list, field, text);
    };
    const directive = list.owner ? "" : directiveOf(triviaAfter(list, undefined));
    assign("head");
    for (const item of itemsOf(list)) {
      const kept = item.previous ? "" : directive;
      const lead = kept + replaceIn(leadOf(item).slice(kept.length));
      if (lead !== leadOf(item)) rewrite(tree, item, { lead });
      const inside = valueTextOf(item).includes("#") ? containerOf(item, tree.settings)?.list : undefined;
      if (inside) visitList(inside);
      const tail = replaceIn(tailOf(item));
      if (tail !== tailOf(item)) rewrite(tree, item, { tail });
    }
    assign("foot", list.first ? "" : directive);
  };
  visitList(tree.statements);
}
