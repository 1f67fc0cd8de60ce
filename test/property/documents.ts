/** Past the size from which a table's order is kept in an index. */
const LARGE_TABLE = 260;

// The generator marks what it writes, and `render` turns the marks into its record.
const [ITEM_START, ITEM_END, COMMENT, COLUMN] = ["\x01", "\x02", "\x03", "\x04"];
const marked = (kind, text) => ITEM_START + kind[1] + text + ITEM_END;
const KINDS = { n: "entry", l: "element", e: "header" };

/** The first key of a marked entry, or the word in a marked string, if that is a plain word. */
const nameOf = (item) => (/^\x01n["']?([\w-]+)["']? *[=.](?!b["'])/.exec(item) ?? /^\x01l["'](s\d+)/.exec(item))?.[1];

/** Takes the marks out. `COLUMN` and a digit indent a line to the comment above, from two columns short to two past. */
function render(markedText) {
  const [items, open, comments] = [[], [], []];
  let text = "";
  for (const part of markedText.split(/(\x01.|\x02|\x03|\x04\d)/)) {
    if (part.startsWith(ITEM_START)) open.push(items[items.push({ kind: KINDS[part[1]], start: text.length }) - 1]);
    else if (part === ITEM_END) open.pop().end = text.length;
    else if (part === COMMENT) comments.push(text.length);
    else if (part.startsWith(COLUMN)) {
      const line = text
        .slice(0, comments.at(-1))
        .split(/[\n\uFEFF]/)
        .at(-1)
        .replace(/[^\t]/g, " ");
      text += `${line}  `.slice(0, Math.max(0, line.length + Number(part[1]) - 2));
    } else text += part;
  }
  return { text, items, comments };
}

/** Valid TOML in awkward layouts, with the places of its items and comments. Every comment but a bare `#` has a name. */
export function generateDocument(choose, { mayBeLarge = false } = {}) {
  const comment = () => {
    const n = choose.unique();
    const reason = `#${choose.of(" ", " ", "", "!")}r${n} is so.`;
    return (
      COMMENT +
      choose.of(reason, reason, reason, reason, `#c${n};`, `# c${n}, [x];`, `# H h${n}`, `# --- d${n} ---`, "#")
    );
  };
  let largeCount = mayBeLarge && choose.oneIn(25) ? 1 : 0;
  const code = () =>
    `${COMMENT}# ${choose.of(`${choose.of("a", "z")} = "k${choose.unique()}"`, `"k${choose.unique()}",`)}`;
  const furtherLine = () => `\n${COLUMN}${choose.of(2, 2, 2, 2, 0, 1, 3, 4)}${comment()}`;
  const trailing = () =>
    choose.oneIn(4)
      ? choose.of(" ", "  ", "") +
        comment() +
        (choose.oneIn(3) ? furtherLine() + choose.upTo(1, furtherLine).join("") : "")
      : choose.of("", "", "", " ");
  const above = (indent) =>
    choose.oneIn(3)
      ? choose.upTo(3, () => (choose.oneIn(2) ? "\n" : `${indent}${choose.oneIn(8) ? code() : comment()}\n`)).join("")
      : "";
  /** A label, which may name the item below it, or a decorated line. */
  const title = (item) => {
    const n = choose.unique();
    return COMMENT + choose.of(`# H h${n}`, `# H h${n} ${nameOf(item) ?? "H"}`, `# --- d${n} ---`);
  };
  /** What stands above each item of a list. Some lists are one group, with a title above every second item. */
  const leadsFor = (indent) =>
    choose.oneIn(4)
      ? (item, index) => (index % 2 ? "" : `${indent}${title(item)}\n`)
      : (item) => above(indent) + (choose.oneIn(16) ? `${indent}${title(item)}\n` : "");
  const spell = (key) => (/^[\w-]+$/.test(key) && !choose.oneIn(8) ? key : choose.of(`"${key}"`, `'${key}'`));
  const dotted = (keys) => keys.map(spell).join(choose.of(".", ".", ".", " . "));
  const equals = () => choose.of(" = ", " = ", "=", "   = ");
  const someKeys = (most) => [...new Set(choose.upTo(most, () => choose.key()))];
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
    const lead = leadsFor(inner);
    const gap = () => choose.of("", " ", `${trailing()}\n${above(inner)}${inner}`);
    const layouts = [
      () => ((padding) => padding + items.join(choose.of(", ", ",", " , ")) + padding)(choose.of("", " ")),
      () =>
        `${trailing()}\n${items.map((item, index) => `${lead(item, index)}${inner}${item}${comma(index)}${trailing()}\n`).join("")}${above(inner)}${indent}`,
      () =>
        `\n${items.map((item, index) => `${lead(item, index)}${inner}${index ? "," : " "} ${item}${trailing()}\n`).join("")}${indent}`,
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
        choose.upTo(4, () => marked("element", value(depth + 1 + choose.below(3), indent))),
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
    return [marked("entry", dotted(keys) + equals() + value(depth, indent))];
  }

  const line = (indent, text) => `${above(indent)}${indent}${text}${trailing()}\n`;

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
        entries.push(marked("entry", dotted([key, "a"]) + equals() + scalar()));
        sequences.push(section([...path, key, "b"], depth + 2, false));
      }
    }
    const [isLarge, step, asSections] = [largeCount > 0 && choose.oneIn(3), choose.of(1, 1, 7), choose.oneIn(3)];
    const many =
      isLarge && largeCount--
        ? Array.from({ length: LARGE_TABLE }, (_, n) => `j${100 + ((n * step) % LARGE_TABLE)}`)
        : [];
    if (asSections)
      sequences.push(
        many.map((key) => `${marked("header", `[${[...path.map((each) => `"${each}"`), key].join(".")}]`)}\n`),
      );
    const lead = leadsFor(indent);
    return {
      body:
        shuffle(entries)
          .map((entry, index) => `${lead(entry, index)}${indent}${entry}${trailing()}\n`)
          .join("") + (asSections ? "" : many.map((key) => `${marked("entry", `${key} = 0`)}\n`).join("")),
      below: interleave(sequences),
      hasDottedSection,
    };
  }

  function section(path, depth, isArray) {
    const { body, below, hasDottedSection } = contents(path, depth);
    if (!isArray && body === "" && below.length > 0 && !choose.oneIn(3)) return below;
    const name = choose.oneIn(8) ? `[ ${dotted(path)} ]` : `[${dotted(path)}]`;
    const own =
      choose.of("\n", "\n", "") + line(choose.of("", "", " "), marked("header", isArray ? `[${name}]` : name)) + body;
    return !isArray && !hasDottedSection && choose.oneIn(5) ? [...below, own] : [own, ...below];
  }

  const { body, below } = contents([], 0);
  let text = (choose.oneIn(10) ? `${COMMENT}#:schema ./schema.json\n` : "") + body + below.join("") + above("");
  if (choose.oneIn(5)) text = text.replace(/\n+$/, "");
  if (choose.oneIn(5)) text = text.replaceAll("\n", "\r\n");
  return render(choose.oneIn(10) ? `\uFEFF${text}` : text);
}
