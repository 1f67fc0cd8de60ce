import { KEYS } from "./choices.js";

/** Past the size from which a table's order is kept in an index. */
const LARGE_TABLE = 260;

/** Valid TOML in awkward layouts. Every comment is a bare `#`, or holds a unique `c<number>;`. */
export function generateDocument(choose, { mayBeLarge = false } = {}) {
  const comment = () =>
    choose.oneIn(12) ? "#" : `#${choose.of(" ", " ", "", "", "!")}c${choose.unique()};${choose.of("", "", ", [x]")}`;
  let largeCount = mayBeLarge && choose.oneIn(25) ? 1 : 0;
  const code = () => `# ${choose.of(`${choose.of("a", "z")} = "c${choose.unique()};"`, `"c${choose.unique()};",`)}`;
  const trailing = () => (choose.oneIn(4) ? choose.of(" ", "  ", "") + comment() : choose.of("", "", "", " "));
  const above = (indent) =>
    choose.oneIn(3)
      ? choose.upTo(3, () => (choose.oneIn(2) ? "\n" : `${indent}${choose.oneIn(8) ? code() : comment()}\n`)).join("")
      : "";
  const spell = (key) => (/^[\w-]+$/.test(key) && !choose.oneIn(8) ? key : choose.of(`"${key}"`, `'${key}'`));
  const dotted = (keys) => keys.map(spell).join(choose.of(".", ".", ".", " . "));
  const equals = () => choose.of(" = ", " = ", "=", "   = ");
  const someKeys = (most) => [...new Set(choose.upTo(most, () => choose.of(...KEYS)))];
  const shuffle = (items) =>
    choose.oneIn(3)
      ? items
          .map((item) => [choose.below(9), item])
          .sort((a, b) => a[0] - b[0])
          .map(([, item]) => item)
      : items;

  function scalar() {
    const n = choose.unique();
    return choose.of(
      `${n}`,
      `"s${n}"`,
      `'s${n} # ,]'`,
      `0x${n.toString(16)}`,
      `${n}.50`,
      `${n}e-3`,
      `"""\nm${n}\n"""`,
      `1_00${n}`,
      `${2000 + n}-01-02`,
    );
  }

  function brackets(open, items, close, indent) {
    const inner = indent + choose.of("  ", "    ", "\t");
    const last = (index) => index === items.length - 1;
    const endsInComma = choose.oneIn(2);
    const comma = (index) => (last(index) && !endsInComma ? "" : ",");
    const gap = () => choose.of("", " ", `${trailing()}\n${above(inner)}${inner}`);
    const layouts = [
      () => ((padding) => padding + items.join(choose.of(", ", ",", " , ")) + padding)(choose.of("", " ")),
      () =>
        `${trailing()}\n${items.map((item, index) => `${above(inner)}${inner}${item}${comma(index)}${trailing()}\n`).join("")}${above(inner)}${indent}`,
      () =>
        `\n${items.map((item, index) => `${above(inner)}${inner}${index ? "," : " "} ${item}${trailing()}\n`).join("")}${indent}`,
      () =>
        `\n${items.map((item, index) => (index % 2 ? " " : inner) + item + comma(index) + (index % 2 || last(index) ? `${trailing()}\n` : "")).join("")}`,
      () => gap() + items.map((item, index) => item + gap() + (comma(index) && `,${gap()}`)).join(""),
    ];
    return open + choose.of(layouts[0], layouts[0], layouts[1], ...layouts)() + close;
  }

  function value(depth, indent) {
    const kind = depth > 3 ? 0 : choose.below(6);
    if (kind < 3) return scalar();
    if (kind < 5) {
      return brackets(
        "[",
        choose.upTo(4, () => value(depth + 1 + choose.below(3), indent)),
        "]",
        indent,
      );
    }
    return brackets("{", shuffle(someKeys(3).flatMap((key) => pairs([key], depth + 1, indent))), "}", indent);
  }

  /** One entry, or several dotted ones. */
  function pairs(keys, depth, indent) {
    const inner = depth < 4 && choose.oneIn(4) ? someKeys(3) : [];
    if (inner.length > 0) return inner.flatMap((key) => pairs([...keys, key], depth + 1, indent));
    return [dotted(keys) + equals() + value(depth, indent)];
  }

  const line = (indent, text) => {
    const column = (indent + text).split("\n").at(-1).length + 1;
    const isWrapped = choose.oneIn(12) && !text.includes("\t");
    return `${above(indent)}${indent}${text}${isWrapped ? ` ${comment()}\n${" ".repeat(column)}${comment()}` : trailing()}\n`;
  };

  /** Merges sequences of sections at random, keeping the order within each. */
  function interleave(sequences) {
    if (!choose.oneIn(3)) return sequences.flat();
    const merged = [];
    for (let open = sequences; open.length > 0; open = open.filter((sequence) => sequence.length > 0)) {
      merged.push(...choose.of(...open).splice(0, 1));
    }
    return merged;
  }

  /** A table's entries, and the sections below it. */
  function contents(path, depth) {
    const indent = choose.of("", "", "", "  ");
    const entries = [];
    const sequences = [];
    let hasDottedSection = false;
    for (const key of someKeys(depth === 0 ? 7 : 4)) {
      const kind = depth > 2 ? 0 : choose.below(8);
      if (kind < 4) entries.push(...pairs([key], depth, indent));
      else if (kind < 6) sequences.push(section([...path, key], depth + 1, false));
      else if (kind === 6) {
        sequences.push([0, ...choose.upTo(2, () => 0)].flatMap(() => section([...path, key], depth + 1, true)));
      } else {
        hasDottedSection = true;
        entries.push(dotted([key, "a"]) + equals() + scalar());
        sequences.push(section([...path, key, "b"], depth + 2, false));
      }
    }
    const [isLarge, step, asSections] = [largeCount > 0 && choose.oneIn(3), choose.of(1, 1, 7), choose.oneIn(3)];
    const many =
      isLarge && largeCount--
        ? Array.from({ length: LARGE_TABLE }, (_, n) => `j${100 + ((n * step) % LARGE_TABLE)}`)
        : [];
    if (asSections) sequences.push(many.map((key) => `[${[...path.map((each) => `"${each}"`), key].join(".")}]\n`));
    return {
      body:
        shuffle(entries)
          .map((entry) => line(indent, entry))
          .join("") + (asSections ? "" : many.map((key) => `${key} = 0\n`).join("")),
      below: interleave(sequences),
      hasDottedSection,
    };
  }

  function section(path, depth, isArray) {
    const { body, below, hasDottedSection } = contents(path, depth);
    if (!isArray && body === "" && below.length > 0 && !choose.oneIn(3)) return below;
    const name = choose.oneIn(8) ? `[ ${dotted(path)} ]` : `[${dotted(path)}]`;
    const own = choose.of("\n", "\n", "") + line(choose.of("", "", " "), isArray ? `[${name}]` : name) + body;
    return !isArray && !hasDottedSection && choose.oneIn(5) ? [...below, own] : [own, ...below];
  }

  const { body, below } = contents([], 0);
  let text = (choose.oneIn(10) ? "#:schema ./schema.json\n" : "") + body + below.join("") + above("");
  if (choose.oneIn(5)) text = text.replace(/\n+$/, "");
  if (choose.oneIn(5)) text = text.replaceAll("\n", "\r\n");
  return choose.oneIn(10) ? `\uFEFF${text}` : text;
}
