import { containerOf } from "../parse/content.js";
import { formatOf } from "../read/format.js";
import { dataOf } from "../read/value.js";
import { spellLike } from "../style/scalars.js";
import { isBracketed } from "../tree/navigate.js";
import { ArrayNode, type Container, Item, type Member } from "../tree/nodes.js";
import type { Tree } from "../tree/tree.js";
import { type Format, formatError } from "../values/formats.js";
import type { TomlScalar } from "../values/types.js";
import { bareOf, type Draft, DraftTable, restyle, Styled } from "../write/draft.js";
import { checkAskedForm, formOf, isEntryForm } from "../write/form.js";
import { writeHeader } from "./add.js";
import { mixedEntriesError } from "./insert.js";
import { replaceValue } from "./replace.js";
import { relayBrackets, respace } from "./respace.js";
import { convertMember } from "./respell.js";

/** Respells a member or converts its form, and gives the member that holds its data afterwards. */
export function applyFormat(tree: Tree, member: Member, format: Format): Member {
  const changes = changesTo(tree, member, format);
  if (Object.keys(changes).length === 0) return member;
  const container = containerOf(member, tree.settings);
  if (container === undefined) {
    const draft = new Styled(dataOf(member, tree.settings) as TomlScalar, { asked: changes });
    replaceValue(tree, member as Item, spellLike(draft, member as Item, tree.settings));
    return member;
  }
  const laidOut = changes.layout ? changeLayout(tree, member, container, format) : member;
  respace(tree, containerOf(laidOut, tree.settings) as Container, changesTo(tree, laidOut, format));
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
    relayBrackets(tree, container, format);
    return member;
  }
  if (container.form === "implicit" && layout === "section") {
    writeHeader(tree, container);
    return member;
  }
  const parent = member.parent as Container;
  if (parent.form === "tables") throw mixedEntriesError();
  if (parent instanceof ArrayNode) checkAskedForm(new Styled([], { asked: { layout } }), "value", true);
  return convertMember(tree, member, (lifted) => withLayout(lifted, format, isBracketed(parent)));
}

function withLayout(lifted: Draft, format: Format, inBrackets: boolean): Draft {
  const value = bareOf(lifted);
  let contents = value;
  if (format.layout === "tables" && Array.isArray(value)) {
    contents = value.map((entry) => restyle(entry, { raw: undefined, inherited: undefined }));
  }
  if (format.layout === "dotted") return restyle(dotted(lifted, inBrackets), { asked: format });
  return restyle(lifted, { raw: undefined, asked: format }, contents);
}

/** Dotted keys need a value to end in, so a table that holds only sections takes them along into that form. */
function dotted(lifted: Draft, inBrackets: boolean): Draft {
  const table = bareOf(lifted);
  if (!(table instanceof DraftTable)) return restyle(lifted, { inherited: { layout: "brackets" } });
  const hasEntry = table.values.some((value) => isEntryForm(formOf(value, inBrackets)));
  const values = hasEntry ? table.values : table.values.map((value) => dotted(value, inBrackets));
  return restyle(lifted, { raw: undefined, inherited: { layout: "dotted" } }, new DraftTable(table.keys, values, true));
}
