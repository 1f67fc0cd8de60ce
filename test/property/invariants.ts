import assert from "node:assert/strict";
import { parse, parseDocument, patch, TomlError, tryParseDocument } from "tomlwright";
import { modelOf, readIndependently } from "./model.js";

const EMPTINESS = /(?<=[[{])(\s|#.*)*(?=[\]}])|(?<=^\uFEFF?(\s|#.*\r?\n)*(#.*)?)\s*$/g;
const isUnder = (path, ancestor) => ancestor.every((step, index) => path[index] === step);
const commentsIn = (text) => text.match(/\bc\d+;/g) ?? [];
const reportedBy = ({ comments }) => commentsIn([...comments.before, comments.trailing].join("\n"));

/** Commented-out code, the lines above it, and lines that may continue a trailing comment are no item's own. */
function looseCommentsIn(text) {
  const runs = text.match(/(^\uFEFF?[ \t]*#.*\r?\n)*^\uFEFF?[ \t]*#.*c\d+;".*/gm) ?? [];
  const lines = text.split("\n");
  const columnOf = (line) =>
    line
      ?.replace(/^\uFEFF/, "")
      .replace(/s\d+ # ,\]|\[x\] # y/g, (each) => each.replace("#", " "))
      .indexOf("#");
  let [column, hasTab] = [-1, false];
  const wrapped = lines.filter((line) => {
    const isComment = /^[ \t]*#/.test(line);
    if (isComment && (columnOf(line) === column || ((hasTab || line.includes("\t")) && column > 0))) return true;
    hasTab = line.includes("\t");
    column = isComment ? -1 : columnOf(line);
    return false;
  });
  return { code: commentsIn(runs.join()), wrapped: commentsIn(wrapped.join()) };
}

/** The comments above the first item of a list or a group may be its heading, or were its placeholder. */
function headingsIn(text) {
  const start = /(?:^\uFEFF?(?:[ \t]*\r?\n)?|\n[ \t]*\r?\n|[[\]{].*\r?\n)((?:[ \t]*#.*\r?\n)+)/dg;
  const found = [];
  for (let match = start.exec(text); match; match = start.exec(text)) {
    found.push(...commentsIn(match[1]));
    start.lastIndex = match.indices[1][1] - 1;
  }
  return found;
}
const isBracketed = (node) => node && /inline|multiline/.test(node.format.layout);

const isInBrackets = ({ parent }) => parent !== undefined && (isBracketed(parent) || isInBrackets(parent));

/** A deleted section takes along each block of comments that holds its commented-out code. */
const inBlocksOfCode = (text) =>
  (text.match(/(^\uFEFF?[ \t]*#.*(\r?\n|$))+/gm) ?? []).filter((block) => block.includes(';"')).flatMap(commentsIn);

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

/** A group's heading stays on top. The top of the file is no key's: a comment that comes to stand there may read as a directive. */
const staysOnTop = ({ comment, text, headings }) =>
  headings.includes(comment) || new RegExp(`^\uFEFF?#!${comment}`).test(text);

/**
 * Edits that rearrange must leave each comment with its owner, even inside what they touch. These are
 * the exceptions. A table or array with no line of its own, before or after, only shows its first line's comments.
 */
const MAY_CHANGE_OWNER = {
  sort: staysOnTop,
  // The comments that are set replace those of the value, and of the first line that stands for it.
  setComments: ({ comment, mayGo }) => mayGo.has(comment),
  // On a line of several values a comment is the line's. It stays there, or goes above the entry around them.
  setFormat: ({ node, before, comment, text, headings }) =>
    sharesLine(before, node.path) || sharesLine(text, node.path) || staysOnTop({ comment, text, headings }),
};

/** Makes one edit, and checks every promise about it. Says whether the edit was made. */
export function checkEdit(doc, model, input, edit) {
  const { call, apply, touches = [], drops = [], added, refusal } = edit;
  const [method, ...args] = call;
  const before = doc.toString();
  const beforeNodes = snapshot(doc);
  const nodes = [];
  doc.visit((node) => nodes.push(node));
  const loose = looseCommentsIn(before);
  const headings = headingsIn(`${before}\n`);
  const ownedBy = (node) =>
    reportedBy(node).filter((each) => !loose.code.includes(each) && !loose.wrapped.includes(each));
  const run = () => doc[method](...args);

  // Made once and taken back, which must leave no trace.
  const undone = new Error("undone");
  try {
    doc.transaction(() => {
      run();
      if (added) {
        const landed = reportedBy(doc.node(added));
        const mayLand = (each) =>
          headings.includes(each) || !ownedBy(doc.node(added)).includes(each) || isBelowCode(each);
        const isBelowCode = () => landed.some((each) => loose.code.includes(each)) || loose.code.length > 0;
        assert.deepEqual(
          landed.filter((each) => !mayLand(each)),
          [],
          "Comments landed on the new item",
        );
        const holder = doc.node(added).parent;
        const isInside = isInBrackets(doc.node(added));
        const isWrapped = beforeNodes.some(
          ({ path, format }) => format.layout === "inline" && doc.node(path)?.format.layout === "multiline",
        );
        const isSpaced =
          /\n[ \t]*\r?\n[^\n]*\n[ \t]*[[#]/.test(doc.toString()) &&
          holder.children.every(
            (child) =>
              child.path.at(-1) === added.at(-1) ||
              child.comments.before.length > 0 ||
              child.type === "table" ||
              child.type === "array",
          );
        doc.delete(added);
        // An array that was wrapped stays so, and a key among spaced ones may leave its blank line.
        // A comment that had to leave its column stays in the new one.
        const unpadded = (each) => (isInside ? each.replace(/ *#/g, "#") : each);
        const squeeze = (each) =>
          isWrapped || isSpaced || landed.length > 0 ? each.replace(isWrapped ? /[\s,]/g : /^\s*\n/gm, "") : each;
        // A disabled default belongs to the key below it, and goes with that key.
        if (!landed.some((each) => loose.code.includes(each))) {
          assert.equal(
            squeeze(unpadded(doc.toString())),
            squeeze(unpadded(before)),
            "Adding and deleting did not restore the text",
          );
        }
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
      .flatMap((node) => [
        ...reportedBy(node),
        ...loose.wrapped,
        ...(edit.setsComments ? [] : inBlocksOfCode(before)),
        ...(isBracketed(node) && !edit.setsComments ? commentsIn(node.raw) : []),
      ]),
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
  const withoutEmptiness = (each) =>
    drops.length > 0 || method === "move" ? each.replace(EMPTINESS, "").replace(/ +#/g, "#") : each;
  assert.equal(withoutEmptiness(text), withoutEmptiness(fresh.toString()), "The edit depends on the document's past");
  if (edit.arrives) assert.deepEqual(modelOf(doc.get(edit.arrives[0])), edit.arrives[1]);
  for (const { node, comment } of owners) {
    const isKept = hasNoLineOfItsOwn(node) || ownedBy(node).includes(comment);
    assert(
      isKept || MAY_CHANGE_OWNER[method]({ node, before, comment, text, mayGo, headings }),
      `${comment} left ${node.path}`,
    );
  }
  assert.deepEqual(readIndependently(text), modelOf(model));
  assert.deepEqual(snapshot(doc), snapshot(parseDocument(text)));
  assert.deepEqual(modelOf(doc.toJS()), modelOf(model));

  const comments = commentsIn(text);
  const isLoose = (comment) => Object.values(looseCommentsIn(text)).flat().includes(comment);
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
        ownedBy(node).filter((comment) => !owned.includes(comment) && !(edit.bringsText && isLoose(comment))),
        [],
        `Comments landed on ${path}`,
      );
    }
    assert.deepEqual(
      owned.filter((comment) => !ownedBy(node).includes(comment) && !staysOnTop({ comment, text, headings })),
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
