// Every comment keeps its owner through every edit, unless one of these rules says otherwise.

import assert from "node:assert/strict";

const isUnder = (path, ancestor) => ancestor.every((step, index) => path[index] === step);
const isSamePath = (a, b) => a !== undefined && b !== undefined && a.length === b.length && isUnder(a, b);
const isAnyOf = (paths, path) => path !== undefined && paths.some((each) => isUnder(path, each));
const isCode = (name) => name.startsWith("k");

// A rule gets one comment's `name`, its record `from` before the edit, and its record `to` after it, if it is still
// there. `home` is the path that its owner has now, and `around` that of the value whose brackets it was inside.

const MAY_GO = {
  "its owner goes": ({ from, home, edit }) => from.item && home === undefined && isAnyOf(edit.drops, from.item.path),
  "the brackets around it go, or get another kind of value": ({ from, edit, isEmptiedOf }) =>
    from.inside && isAnyOf(edit.drops, from.inside.path) && isEmptiedOf(from.inside),
  "it is in a block of a deleted section's commented-out code": ({ from, edit, isEmptiedOf }) =>
    from.role === "free" &&
    !from.inside &&
    from.block.some(isCode) &&
    isAnyOf(edit.drops, from.header?.path) &&
    isEmptiedOf(from.header),
  "it is in the commented-out default of a key that goes, as do all the entries between the two": ({
    from,
    name,
    before,
    isGone,
  }) => {
    if (from.role !== "free" || from.below?.kind !== "entry") return false;
    const codes = from.block.slice(from.block.indexOf(name)).filter(isCode);
    const keys = codes.map((code) => new RegExp(`(\\w) = "${code}"`).exec(before.text)?.[1]);
    const following = before.items.filter(({ start }) => start >= from.below.start);
    const owner = following.findIndex(({ kind, firstKey }) => kind === "entry" && keys.includes(firstKey));
    return owner > 0 && following.slice(0, owner + 1).every((item) => item.kind !== "header" && isGone(item));
  },
  "`setComments` replaces it": ({ from, edit }) => edit.replaces?.(from),
};

const MAY_CHANGE_OWNER = {
  "a table or an array with no line of its own has the comments of its first statement, which its new value keeps": ({
    from,
    to,
    home,
    edit,
    after,
    heirs,
    itemAt,
  }) => {
    if (!to.item || home !== undefined || edit.call[0] === "delete" || !isAnyOf(edit.drops, from.item?.path))
      return false;
    // It goes above the line only if the new value has brought a comment for the line's end.
    const isDisplaced = to.role === "above" && /^[ \t]*,?[ \t]*#/.test(after.text.slice(to.item.end));
    return heirs.some((heir) =>
      isUnder(to.item.path, heir)
        ? from.role === to.role || isDisplaced
        : isUnder(heir, to.item.path) && !itemAt(heir)?.isAlone,
    );
  },
  "a key that `update` finds in another table takes it along": ({ from, to, edit: { moves } }) =>
    moves &&
    isUnder((from.item ?? from.inside ?? from.header)?.path ?? [], moves[0]) &&
    isUnder(to.item?.path ?? moves[1], moves[1].slice(0, -1)),
  "a heading stays on top of its group": ({ from, to, edit }) =>
    from.isHeading &&
    from.item.kind !== "header" &&
    to.role !== "trailing" &&
    edit.touches.some((path) => isUnder(from.item.path, path.slice(0, -1))),
  "a placeholder stays when the only item goes": ({ from, to, home }) =>
    from.role === "above" &&
    home === undefined &&
    !from.block.slice(from.block.findLastIndex(isCode) + 1).some((name) => name.startsWith("r")) &&
    to.role === "free",
  "`comments: keep` leaves it as a line": ({ from, to, edit }) =>
    edit.call[2]?.comments === "keep" && isAnyOf(edit.drops, from.item?.path) && to.role !== "trailing",
  "a comment on a shared line is the line's": ({ from, to, edit, around }) =>
    from.item &&
    !from.item.isAlone &&
    edit.touches.some((path) => isUnder(from.item.path, path.slice(0, -1)) || isUnder(path, from.inside.path)) &&
    (around === undefined ||
      isUnder(to.inside?.path ?? to.item?.path ?? around, around) ||
      isUnder(around, to.item?.path ?? [])),
  "an owner with no line of its own passes it to the line around it, or to its first": ({ to, home, itemAt }) =>
    home &&
    !itemAt(home)?.isAlone &&
    (to.item === undefined || isUnder(home, to.item.path) || isUnder(to.item.path, home) || !to.item.isAlone),
  "a comment in brackets or sections that change their form stays with that value": ({ from, to, rewritten }) =>
    from.role === "free" &&
    rewritten.some((path) => isUnder(to.item?.path ?? path, path) || isUnder(path, to.item.path)),
  "a new item goes below a placeholder, or below its commented-out default": ({ from, to, isNew, edit }) =>
    from.role === "free" &&
    to.role === "above" &&
    (isNew(to.item) || isAnyOf(edit.arrives?.slice(0, 1) ?? [], to.item.path)) &&
    (to.block.some(isCode) || from.isPlaceholder),
  "commented-out code is its key's alone, with the lines above it": ({ from, to, name }) =>
    [from, to].some(
      (each) => each?.role === "free" && each.below && each.block.slice(each.block.indexOf(name)).some(isCode),
    ),
  "a key that gets another name in its table leaves the commented-out code of the old one": ({
    from,
    to,
    name,
    edit,
  }) =>
    edit.call[0] === "move" &&
    edit.call[1].at(-1) !== edit.call[2].at(-1) &&
    isSamePath(edit.call[1].slice(0, -1), edit.call[2].slice(0, -1)) &&
    isAnyOf([edit.call[1]], from.item?.path) &&
    to.role === "free" &&
    from.block.slice(from.block.indexOf(name)).some(isCode),
  "the first line of the file may read as a directive": ({ from, to }) => from.isDirective || to.isDirective,
};

/** Judges what an edit did with each comment. `nodes` has the live nodes from before it, by their paths then. */
export function judgeComments({ edit, doc, before, after, nodes }) {
  const follow = (path) => {
    const node = nodes.get(JSON.stringify(path));
    return doc.has(node) ? node.path : undefined;
  };
  /** The paths, now, of the containers with no line of their own whose first statement an item was. */
  const heirsOf = (item) =>
    item.path
      .map((_, depth) => item.path.slice(0, depth))
      .filter((path) => path.length > 0 && !before.items.some((each) => isSamePath(each.path, path)))
      .filter((path) => before.items.find((each) => each.kind === item.kind && isUnder(each.path, path)) === item)
      .map(follow)
      .filter(Boolean);
  const pathNow = (item) => item && follow(item.path);
  const itemAt = (path) => after.items.find((item) => isSamePath(item.path, path));
  const bracketOf = ({ text }, item) =>
    item && (item.kind === "header" ? "header" : /[\]}]$/.exec(text.slice(item.start, item.end))?.[0]);
  const isEmptiedOf = (item) =>
    pathNow(item) === undefined || bracketOf(before, item) !== bracketOf(after, itemAt(pathNow(item)));
  const isNew = (item) => !before.items.some((old) => old.kind === item.kind && isSamePath(pathNow(old), item.path));
  const isRewritten = (item) =>
    pathNow(item) && (isEmptiedOf(item) || (edit.call[0] === "setFormat" && isSamePath(item.path, edit.call[1])));

  for (const [name, from] of before.owners) {
    const [to, home] = [after.owners.get(name), pathNow(from.item)];
    const isKept = from.item ? isSamePath(to?.item?.path, home) : to?.role === "free";
    if (isKept && from.role === to.role) continue;
    const nextItem = before.items.find(({ start }) => start > from.start);
    from.isPlaceholder = from.inside
      ? !before.items.some(({ start }) => start > from.inside.start && start < from.inside.end)
      : nextItem?.kind !== "entry" && before.items.findLast(({ start }) => start < from.start)?.kind === "header";
    const rewritten = before.items.filter(isRewritten).map(pathNow);
    const change = {
      name,
      from,
      to,
      home,
      around: pathNow(from.inside),
      edit,
      itemAt,
      isEmptiedOf,
      isNew,
      isGone: (item) => pathNow(item) === undefined,
      rewritten,
      before,
      after,
      heirs: from.item ? heirsOf(from.item) : [],
    };
    const where = (record) => (record ? `${record.role} ${JSON.stringify(record.item?.path) ?? ""}` : "lost");
    assert(
      Object.values(to ? MAY_CHANGE_OWNER : MAY_GO).some((rule) => rule(change)),
      `${name} was ${where(from)}, and is ${where(to)}`,
    );
  }
}
