// Decides how much has to be written anew for a member to have a format.
//
//   a = 255    { base: 16 }    a = 0xff

import { at, present } from "../../base/collections/lists.js";
import { checkFormat, type Format, formatError, type TomlFormat } from "../../base/values/formats.js";
import type { TomlScalar } from "../../base/values/types.js";
import { spellLike } from "../../style/format/scalars.js";
import { containerOf } from "../../syntax/parse/content.js";
import { formatOf } from "../../syntax/read/format.js";
import { dataOf, typeOf } from "../../syntax/read/member-data.js";
import { isBracketed, itemOf, parentOf } from "../../syntax/tree/navigate.js";
import { ArrayNode, type Container, Item, type Member } from "../../syntax/tree/nodes.js";
import { entriesOf } from "../../syntax/tree/statements.js";
import type { Tree } from "../../syntax/tree/tree.js";
import {
  AnnotatedDraft,
  annotate,
  annotationsOf,
  bareOf,
  type Draft,
  DraftTable,
  withoutOwnComments,
} from "../../write/draft/draft.js";
import { checkAskedLayout, isEntrySyntax, syntaxOf } from "../../write/draft/syntax.js";
import { applySpacing, changeBracketLayout } from "../splice/spacing.js";
import { writeHeader } from "./add-member.js";
import { convertMember } from "./convert-member.js";
import { mixedLayoutsError } from "./insert-element.js";
import { replaceValue } from "./replace-member.js";

/** Checks a caller's format against a member's type, and applies it. */
export function setFormat(tree: Tree, member: Member, format: TomlFormat): void {
  applyFormat(tree, member, checkFormat(typeOf(member, tree.settings), format));
}

/** Reformats a member or converts its form, and gives the member that holds its data afterwards. */
export function applyFormat(tree: Tree, member: Member, format: Format): Member {
  // A layout that is asked for is kept, however long the line.
  if (format.layout && member instanceof Item) tree.pending.arrayWidths.delete(member);
  const changes = changesTo(tree, member, format);
  if (Object.keys(changes).length === 0) return member;
  const container = containerOf(member, tree.settings);
  if (container === undefined) {
    const draft = new AnnotatedDraft(dataOf(member, tree.settings) as TomlScalar, { asked: changes });
    replaceValue(tree, itemOf(member), spellLike(draft, itemOf(member), tree.settings));
    return member;
  }
  const laidOut = changes.layout ? changeLayout(tree, member, container, format) : member;
  applySpacing(tree, present(containerOf(laidOut, tree.settings)), changesTo(tree, laidOut, format));
  return laidOut;
}

function changesTo(tree: Tree, member: Member, format: Format): Format {
  const current = formatOf(member, tree.settings);
  return Object.fromEntries(
    Object.entries(format).filter(([field, value]) => current[field as keyof Format] !== value),
  );
}

function changeLayout(tree: Tree, member: Member, container: Container, format: Format): Member {
  const { layout } = format;
  if (container.form === "root") {
    throw formatError("The document itself has only one layout", "Set the layout of one of its tables.");
  }
  if (member instanceof Item && (layout === "inline" || layout === "multiline" || layout === "multiline-inline")) {
    changeBracketLayout(tree, container, format);
    return member;
  }
  if (container.form === "implicit" && layout === "section") {
    writeHeader(tree, container);
    return member;
  }
  const parent = parentOf(member);
  if (parent.form === "tables") throw mixedLayoutsError();
  if (parent instanceof ArrayNode) checkAskedLayout(new AnnotatedDraft([], { asked: { layout } }), "value", true);
  const staysOneLine = container.form === "dotted" && layout === "inline" && entriesOf(container).length === 1;
  return convertMember(tree, member, (extracted) =>
    withLayout(staysOneLine ? withLineComments(extracted) : extracted, format, isBracketed(parent)),
  );
}

/** Gives a table of one dotted line the comments of that line, which were its entry's. */
function withLineComments(extracted: Draft): Draft {
  const table = bareOf(extracted);
  const isDotted = annotationsOf(extracted).inherited?.layout === "dotted";
  if (!(table instanceof DraftTable) || table.values.length !== 1 || !isDotted) return extracted;
  const entry = withLineComments(at(table.values, 0));
  const { comments } = annotationsOf(entry);
  return annotate(
    extracted,
    { comments: comments && { ...comments, closing: [] } },
    new DraftTable(table.keys, [withoutOwnComments(entry)], true),
  );
}

function withLayout(extracted: Draft, format: Format, inBrackets: boolean): Draft {
  const value = bareOf(extracted);
  let contents = value;
  if (format.layout === "tables" && Array.isArray(value)) {
    contents = value.map((entry) => annotate(entry, { raw: undefined, inherited: undefined }));
  }
  if (format.layout === "dotted") return annotate(dotted(extracted, inBrackets), { asked: format });
  return annotate(extracted, { raw: undefined, asked: format }, contents);
}

/** Dotted keys need a value to end in, so a table that holds only sections takes them along into that form. */
function dotted(extracted: Draft, inBrackets: boolean): Draft {
  const table = bareOf(extracted);
  if (!(table instanceof DraftTable)) return annotate(extracted, { inherited: { layout: "brackets" } });
  const hasEntry = table.values.some((value) => isEntrySyntax(syntaxOf(value, inBrackets)));
  const values = hasEntry ? table.values : table.values.map((value) => dotted(value, inBrackets));
  return annotate(
    extracted,
    { raw: undefined, inherited: { layout: "dotted" } },
    new DraftTable(table.keys, values, true),
  );
}
