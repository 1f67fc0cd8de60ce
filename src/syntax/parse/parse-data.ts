import { guardStack, TomlSyntaxError } from "../../base/diagnostics/errors.js";
import { publicCall } from "../../base/diagnostics/public-call.js";
import { BOM } from "../../base/diagnostics/source.js";
import { Char } from "../../base/values/characters.js";
import { type ParseOptions, settingsOf } from "../../base/values/options.js";
import { hasKey, setKey, type TomlTable, type TomlValue } from "../../base/values/types.js";
import { depthOf } from "../tree/navigate.js";
import { ArrayNode, type Container, Table } from "../tree/nodes.js";
import { sourceFrom, type TomlInput } from "./input.js";
import { readEquals, readKey } from "./keys.js";
import { parseTree } from "./parse-tree.js";
import { Scanner } from "./scanner.js";
import { readLineEnd, skipTrivia } from "./skip-trivia.js";
import { enterDotted, readHeader } from "./table-rules.js";
import { readValue } from "./values.js";

/** A type that is only ever stated, and never inferred from where the result goes. */
type Stated<Data> = [Data][Data extends unknown ? 0 : never];

/**
 * Parses TOML to plain data, without its layout. `Data` is your word for its shape, and is not checked.
 * @throws {@link TomlSyntaxError} for the first error
 */
export function parse<Data = TomlTable>(input: TomlInput, options?: ParseOptions): Stated<Data>;
/** Parses TOML to plain data, without its layout. */
export function parse(input: TomlInput, options?: ParseOptions): TomlTable;
export function parse(input: TomlInput, options?: ParseOptions): TomlTable {
  return publicCall(() => parseData(input, options));
}

function parseData(input: TomlInput, options: ParseOptions | undefined): TomlTable {
  const settings = settingsOf(options);
  const source = sourceFrom(input, options?.filename, settings);
  try {
    return guardStack(() => readData(new Scanner(source, settings, true, source.text.startsWith(BOM) ? 1 : 0)));
  } catch (error) {
    // The tree parser fails at the same place, and knows enough to explain why.
    if (error instanceof TomlSyntaxError) parseTree(source, settings);
    throw error;
  }
}

type DataByContainer = Map<Container, TomlValue>;

/** Only tables are indexed, for the table rules; no items are built. */
function readData(scanner: Scanner): TomlTable {
  const root = new Table("root", undefined, "");
  const rootData: TomlTable = {};
  const known: DataByContainer = new Map([[root, rootData]]);
  let section = root;
  let sectionData = rootData;
  let depth = 0;
  for (let code = skipTrivia(scanner); code !== Char.End; code = skipTrivia(scanner)) {
    if (code === Char.OpenBracket) {
      section = readHeader(scanner, root);
      sectionData = twinOf(known, section) as TomlTable;
      depth = depthOf(section);
    } else {
      const keyStart = scanner.position;
      const key = readKey(scanner, depth);
      const dots = scanner.keyParents.length;
      readEquals(scanner, keyStart);
      const data = dots === 0 ? sectionData : (twinOf(known, enterDotted(scanner, section, keyStart)) as TomlTable);
      addKey(data, key, readValue(scanner, depth + dots + 1));
    }
    readLineEnd(scanner);
  }
  return rootData;
}

/** The plain twin of a container, made and attached on first use. */
function twinOf(known: DataByContainer, container: Container): TomlValue {
  let data = known.get(container);
  if (data !== undefined) return data;
  data = container instanceof ArrayNode ? [] : {};
  const parentData = twinOf(known, container.parent as Container);
  if (Array.isArray(parentData)) parentData.push(data);
  else addKey(parentData as TomlTable, container.key, data);
  known.set(container, data);
  return data;
}

function addKey(data: TomlTable, key: string, value: TomlValue): void {
  if (hasKey(data, key)) throw new TomlSyntaxError("duplicate-key", { title: "Duplicate key" });
  setKey(data, key, value);
}
