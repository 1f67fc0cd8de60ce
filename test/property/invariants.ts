import assert from "node:assert/strict";
import { parse, parseDocument, patch, TomlError, tryParseDocument } from "tomlwright";
import { modelOf, readIndependently } from "./model.js";

const EMPTINESS = /(?<=[[{])(\s|#.*)*(?=[\]}])|^(\s|#.*\n|#.*$)*$/g;
const isUnder = (path, ancestor) => ancestor.every((step, index) => path[index] === step);
const commentsIn = (text) => text.match(/\bc\d+;/g) ?? [];
const ownedBy = ({ comments }) => commentsIn([...comments.before, comments.trailing].join("\n"));
const isBracketed = (node) => node && /inline|multiline/.test(node.format.layout);

const isInBrackets = ({ parent }) => parent !== undefined && (isBracketed(parent) || isInBrackets(parent));

function snapshot(doc) {
  const nodes = [];
  doc.visit(({ path, type, raw, format, comments }) => nodes.push({ path, type, raw, format, comments }));
  return nodes;
}

/** The lines of the statements that an edit has no business with. */
function unrelatedLines(text, touches) {
  const lines = text.replace(/^\uFEFF/, "").split(/\r?\n/);
  const unrelated = [];
  parseDocument(text).visit((node) => {
    const { path, format, location, keyLocation } = node;
    if (path.length === 0 || ["implicit", "dotted", "tables"].includes(format.layout)) return undefined;
    const isHeader = format.layout === "section";
    if (!touches.some((touched) => isUnder(path, touched) || (!isHeader && isUnder(touched, path)))) {
      for (let line = keyLocation.line; line <= location.endLine; line++) unrelated[line] = lines[line - 1];
    }
    return isHeader ? undefined : "skip";
  });
  return unrelated.flat();
}

function assertLinesSurvive(lines, text) {
  const after = text.replace(/^\uFEFF/, "").split(/\r?\n/);
  let position = 0;
  for (const line of lines) {
    position = after.indexOf(line, position) + 1;
    assert(position > 0, `An unrelated line changed or moved: ${line}`);
  }
}

function sharesLine(text, path) {
  const node = parseDocument(text).node(path);
  const [start, rest] = [text.slice(0, (node.keyLocation ?? node.location).start), text.slice(node.location.end)];
  return isInBrackets(node) && !(/^[ \t]*,?[ \t]*(#|\r?\n)/.test(rest) && /\n[ \t,]*$/.test(start));
}
const hasNoLineOfItsOwn = (node) => !node.parent || ["dotted", "tables", "implicit"].includes(node.format.layout);

/**
 * Edits that rearrange must leave each comment with its owner, even inside what they touch. These are
 * the exceptions. A table or array with no line of its own, before or after, only shows its first line's comments.
 */
const MAY_CHANGE_OWNER = {
  // The top of the file is not a key's: a comment that comes to stand there may read as a directive.
  sort: ({ comment, text }) => new RegExp(`^\uFEFF?#!${comment}`).test(text),
  // The comments that are set replace those of the value, and of the first line that stands for it.
  setComments: ({ comment, mayGo }) => mayGo.has(comment),
  // On a line of several values a comment is the line's. It stays there, or goes above the entry around them.
  setFormat: ({ node, before, comment, text }) =>
    sharesLine(before, node.path) || sharesLine(text, node.path) || MAY_CHANGE_OWNER.sort({ comment, text }),
};

/** Makes one edit, and checks every promise about it. Says whether the edit was made. */
export function checkEdit(doc, model, input, edit) {
  const { call, apply, touches = [], drops = [], added, refusal } = edit;
  const [method, ...args] = call;
  const before = doc.toString();
  const beforeNodes = snapshot(doc);
  const nodes = [];
  doc.visit((node) => nodes.push(node));
  const run = () => doc[method](...args);

  // Made once and taken back, which must leave no trace.
  const undone = new Error("undone");
  try {
    doc.transaction(() => {
      run();
      if (added) {
        assert.deepEqual(ownedBy(doc.node(added)), [], "Comments landed on the new item");
        doc.delete(added);
        assert.equal(doc.toString(), before, "Adding and deleting did not restore the text");
      }
      throw undone;
    });
  } catch (error) {
    if (error !== undone && !(error instanceof TomlError && error.code === refusal)) throw error;
    assert.equal(doc.toString(), before);
    assert.deepEqual(snapshot(doc), beforeNodes);
    if (error !== undone) return false;
  }
  assert(apply, `The edit should have been refused with ${refusal}`);

  const mayGo = new Set(
    beforeNodes
      .filter(({ path }) =>
        drops.some((dropped) => (edit.setsComments ? String(path) === String(dropped) : isUnder(path, dropped))),
      )
      .flatMap((node) => [...ownedBy(node), ...(isBracketed(node) && !edit.setsComments ? commentsIn(node.raw) : [])]),
  );
  const bystanders = nodes
    .filter(({ path }) => !touches.some((touched) => isUnder(path, touched) || isUnder(touched, path)))
    .filter(({ path }) => path.length > 0 || method !== "merge")
    .filter(({ format }) => format.layout !== "dotted" && format.layout !== "tables")
    .map((node) => [node, ownedBy(node), node.path]);

  const owners = (MAY_CHANGE_OWNER[method] ? nodes : [])
    .filter((node) => !hasNoLineOfItsOwn(node))
    .flatMap((node) => ownedBy(node).map((comment) => ({ node, comment })));

  run();
  apply(model, doc);
  const text = doc.toString();
  const fresh = parseDocument(before);
  fresh[method](...args);
  // The one exception: brackets, or a document, that lose what was added to them get their old inside back.
  const withoutEmptiness = (each) => (drops.length > 0 || method === "move" ? each.replace(EMPTINESS, "") : each);
  assert.equal(withoutEmptiness(text), withoutEmptiness(fresh.toString()), "The edit depends on the document's past");
  if (edit.arrives) assert.deepEqual(modelOf(doc.get(edit.arrives[0])), edit.arrives[1]);
  for (const { node, comment } of owners) {
    const isKept = hasNoLineOfItsOwn(node) || ownedBy(node).includes(comment);
    assert(isKept || MAY_CHANGE_OWNER[method]({ node, before, comment, text, mayGo }), `${comment} left ${node.path}`);
  }
  assert.deepEqual(readIndependently(text), modelOf(model));
  assert.deepEqual(snapshot(doc), snapshot(parseDocument(text)));
  assert.deepEqual(modelOf(doc.toJS()), modelOf(model));

  const comments = commentsIn(text);
  assert.equal(new Set(comments).size, comments.length, "A comment was duplicated");
  assert.deepEqual(
    commentsIn(before).filter((comment) => !comments.includes(comment) && !mayGo.has(comment)),
    [],
    "A comment was lost",
  );
  for (const [node, owned, path] of bystanders) {
    if (!doc.has(node)) continue;
    // A deleted item may leave a heading, or its share of a line's comment, to a neighbour.
    const mayInherit =
      (drops.length > 0 && !edit.setsComments && args[1]?.comments !== "remove") ||
      (/delete|move|setFormat/.test(method) && isInBrackets(node));
    if (!mayInherit) {
      assert.deepEqual(
        ownedBy(node).filter((comment) => !owned.includes(comment)),
        [],
        `Comments landed on ${path}`,
      );
    }
    assert.deepEqual(
      owned.filter((comment) => !ownedBy(node).includes(comment)),
      [],
      `Comments left their owner, ${path}`,
    );
  }

  assertLinesSurvive(unrelatedLines(before, touches), text);
  if (before.includes("\r\n")) assert.doesNotMatch(text, /(?<!\r)\n/, "A bare line feed in a CRLF file");
  if (/[^\n\uFEFF]$/.test(before)) assert.doesNotMatch(text, /\n$/, "A final newline was added");
  assert.equal(text.startsWith("\uFEFF"), input.startsWith("\uFEFF"));
  const isOldToml = (each) => tryParseDocument(each, { version: "1.0" }).ok;
  const asksForNewToml = args[1]?.layout === "multiline-inline" || edit.bringsText;
  if (!asksForNewToml && isOldToml(before)) assert(isOldToml(text), "TOML 1.1 syntax came unasked");
  assert.equal(patch(text, parse(text)), text);
  assert.equal(
    doc.textEdits().reduceRight((all, { start, end, text }) => all.slice(0, start) + text + all.slice(end), input),
    text,
  );
  return true;
}
