import assert from "node:assert/strict";
import { parse, parseDocument, patch, TomlError, tryParseDocument } from "tomlwright";
import { Change, followerOf } from "./change.js";
import { misplacedComments } from "./comment-rules.js";
import { isUnder, modelOf, readIndependently } from "./model.js";
import { namesIn, recordOf } from "./owners.js";

const EMPTINESS = /(?<=[[{])(\s|#.*)*(?=[\]}])|(?<=^\uFEFF?(\s|#.*\r?\n)*(#.*)?)\s*$/g;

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

/** Nodes report the record's owners, and the syntax tree has its text and its comments. */
function checkReading(doc, { text, items, comments, owners }) {
  const all = [...owners];
  for (const item of new Set(all.flatMap(([, { item, below }]) => [item, below].filter(Boolean)))) {
    const reported = doc.node(item.path).comments;
    const named = (test) => all.filter(([, each]) => test(each)).map(([name]) => name);
    assert.deepEqual(
      [namesIn(reported.before.join()), namesIn(reported.trailing ?? "")],
      [named(({ below }) => below === item), named((each) => each.role === "trailing" && each.item === item)],
      `${item.path} reports other comments: ${JSON.stringify(reported)} in\n${text.slice(Math.max(0, item.start - 200), item.end + 40)}`,
    );
    doc.setComments(item.path, reported);
  }
  const tokens = doc.syntax().tokens();
  for (const { role, owner, text: comment } of tokens.filter(({ kind }) => kind === "comment")) {
    const { role: recorded, item } = owners.get(namesIn(comment)[0]) ?? {};
    if (recorded === "free") assert(!["reason", "trailing", "heading"].includes(role), `${comment} is a ${role}`);
    else if (recorded) assert.equal(role === "trailing", recorded === "trailing", `${comment} is a ${role}`);
    if (recorded && (role === "reason" || role === "trailing")) assert.deepEqual(owner.path, item.path);
  }
  assert.equal(tokens.map((token) => token.text).join(""), text);
  assert.deepEqual(
    tokens.filter(({ kind }) => kind === "comment").map(({ location }) => location.start),
    comments,
  );
  for (const { end, path } of items.slice(-3)) assert.deepEqual(doc.nodeAt(end - 1).path, path);
}

/** Deleting what was just added gives the old text back, but for the layout that had to change around it. */
function checkRestored(doc, before, beforeNodes, added) {
  const { owners, items } = recordOf(doc.toString());
  // A commented-out default belongs to the key below it, and goes with that key. So does a placeholder that reads as a reason.
  const isOwn = ({ item }) => item && isUnder(item.path, added);
  if ([...owners].some(([name, each]) => isOwn(each) && /^[kr]/.test(name))) return;
  // A label above a commented item is no heading, so it goes with the key that was sorted in between the two.
  const next = items[items.findLastIndex(({ path }) => isUnder(path, added)) + 1];
  const hasLabel = [...owners].some(([name, each]) => isOwn(each) && name.startsWith("h"));
  if (hasLabel && next && /\n[ \t]*#.*\r?\n[ \t,]*$/.test(doc.toString().slice(0, next.start))) return;
  const isWrapped = beforeNodes.some(
    ({ path, format }) => format.layout === "inline" && doc.node(path)?.format.layout === "multiline",
  );
  // A new first statement is parted from the header below it, or from that header's comments. That gap stays if a comment is above.
  const isFirst = isUnder(items[0].path, added);
  doc.delete(added);
  const result = doc.toString();
  // Either edit may part a trailing comment from an indented one that has come to stand in its column.
  const joinedOnce = (text) => text.replace(/^([ \t]*[^\s#].*#.*\r?\n(?:[ \t]+#.*\r?\n)*)\r?\n(?=[ \t]+#)/gm, "$1");
  const joined = (text) => (joinedOnce(text) === text ? text : joined(joinedOnce(text)));
  const squeeze = (text) =>
    isWrapped
      ? text.replace(/[\s,]/g, "")
      : joined(
          isFirst ? text.replace(/^((?:\s*#.*\r?\n)+)(?:\r?\n)+(?=(?:[ \t]*#.*\r?\n)*[ \t]*\[)/, "$1") : text,
        ).replace(/[ \t]*#/g, "#");
  assert.equal(squeeze(result), squeeze(before), "Adding and deleting did not restore the text");
}

/** `commentOut` takes a value out of the data and moves no text, and `uncomment` gives back every byte. */
function checkCommentedOut(doc, model, { call: [, path], apply }) {
  const text = doc.toString();
  try {
    doc.commentOut(path);
  } catch (error) {
    // Only the generator's own commented-out code can be mistaken for the value.
    assert.match(
      error.title,
      /"k\d/.test(text) ? /shares its line|comma is on|could not tell/ : /shares its line|comma is on/,
    );
    assert.equal(doc.toString(), text);
    return false;
  }
  const commented = doc.toString();
  assert.equal(commented.replace(/[# ]/g, ""), text.replace(/[# ]/g, ""));
  const without = modelOf(model);
  apply(without);
  assert.deepEqual(readIndependently(commented), without);
  assert.deepEqual(modelOf(doc.toJS()), without);
  try {
    doc.uncomment(path);
  } catch (error) {
    assert(error.code === "ambiguous-path" && /"k\d/.test(text), `${error.message}\n${commented}`);
    const restores = (pick) => tryUncommenting(commented, path, pick) === text;
    const pick = ["first", "last"].find(restores);
    // An element between two others takes a filter.
    if (pick === undefined && typeof path.at(-1) === "number")
      doc.applyEdits([{ start: 0, end: commented.length, text }]);
    else doc.uncomment(path, { pick });
  }
  assert.equal(doc.toString(), text, `Uncommenting ${path} in\n${commented}\ngave\n${doc}`);
  return true;
}

function tryUncommenting(text, path, pick) {
  try {
    return parseDocument(text).uncomment(path, { pick }).toString();
  } catch (error) {
    assert(error instanceof TomlError, error.stack);
    return undefined;
  }
}

/** Makes one edit, and checks every promise about it. Gives the record after it; none if it was refused. */
export function checkEdit(doc, model, input, record, given) {
  const edit = { touches: [], drops: [], ...given };
  const { call, apply, touches, drops, added, refusal } = edit;
  const [method, ...args] = call;
  if (method === "commentOut") return checkCommentedOut(doc, model, edit) ? record : undefined;
  const before = record.text;
  const beforeNodes = snapshot(doc);
  const follow = followerOf(doc);
  const run = () => doc[method](...args);

  // Made once and taken back, which must leave no trace.
  const undone = new Error("undone");
  try {
    doc.transaction(() => {
      run();
      if (added) checkRestored(doc, before, beforeNodes, added);
      throw undone;
    });
  } catch (error) {
    if (error !== undone && !(error instanceof TomlError && error.code === refusal)) throw error;
    assert.equal(doc.toString(), before);
    assert.equal(JSON.stringify(snapshot(doc)), JSON.stringify(beforeNodes));
    if (error !== undone) return undefined;
  }
  assert(apply, `The edit should have been refused with ${refusal}`);

  run();
  apply(model, doc);
  const text = doc.toString();
  const after = recordOf(text);
  const fresh = parseDocument(before);
  fresh[method](...args);
  // The one exception: brackets, or a document, that lose what was added to them get their old inside back.
  const withoutEmptiness = (each) =>
    drops.length > 0 || method === "move" ? each.replace(EMPTINESS, "").replace(/\s*#/g, "#") : each;
  assert.equal(withoutEmptiness(text), withoutEmptiness(fresh.toString()), "The edit depends on the document's past");
  if (edit.arrives) assert.deepEqual(modelOf(doc.get(edit.arrives[0])), edit.arrives[1]);
  assert.deepEqual(readIndependently(text), modelOf(model));
  const [live, reparsed] = [snapshot(doc), snapshot(parseDocument(text))];
  if (JSON.stringify(live) !== JSON.stringify(reparsed)) assert.deepEqual(live, reparsed);
  assert.deepEqual(modelOf(doc.toJS()), modelOf(model));

  const names = namesIn(text);
  assert.equal(new Set(names).size, names.length, "A comment was duplicated");
  assert.deepEqual(
    edit.brings?.filter((name) => !after.owners.has(name)) ?? [],
    [],
    "A copy came without its comments",
  );
  const change = new Change({ edit, before: record, after, follow });
  for (const { message } of misplacedComments(change)) assert.fail(message);
  checkReading(doc, after);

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
  return after;
}
