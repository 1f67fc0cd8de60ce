// Environment markers, in a form in which those that mean the same are equal.
//
//   (os_name == "nt") and python_version < '3.11'    is    python_full_version < '3.11' and os_name == 'nt'

/** Alternatives, each a list of tests that must all hold. */
type Alternatives = string[][];

const MARKER_TOKEN = /"[^"]*"|'[^']*'|[<>=!~]=*|[\w.]+|\S/g;
const MARKER_VARIABLE =
  /^(?:python_(?:full_)?version|os[._]name|sys[._]platform|platform[._](?:release|system|version|machine|python_implementation)|python_implementation|implementation_(?:name|version)|extras?|dependency_groups)$/;
const MARKER_OPERATOR = /^(?:[<>]=?|===?|[!~]=|in|not in)$/;
const MIRRORED: Readonly<Record<string, string>> = {
  "<": ">",
  "<=": ">=",
  ">": "<",
  ">=": "<=",
  "==": "==",
  "!=": "!=",
};
/** uv writes these values of `platform_system` as `sys_platform`. */
const SYSTEM_PLATFORMS: Readonly<Record<string, string>> = { Windows: "win32", Darwin: "darwin", Linux: "linux" };
/** Real markers nest two or three brackets. The limit keeps the reader's stack small. */
const DEEPEST_MARKER = 64;
/** Multiplying out `and` over `or` can explode. Past this many tests, a marker equals only one that is built alike. */
const MOST_EXPANDED_TESTS = 512;

/** A marker in normal form; `undefined` if it is not valid. */
export function readMarker(text: string): string | undefined {
  const reader = new MarkerReader(text.match(MARKER_TOKEN) ?? []);
  const alternatives = reader.readAlternatives(0);
  return alternatives && reader.isAtEnd ? normalText(alternatives) : undefined;
}

/** Whether two markers mean the same, whatever their order, brackets and spelling. */
export function isSameMarker(a: string | undefined, b: string | undefined): boolean {
  return a === undefined || b === undefined ? a === b : (readMarker(a) ?? a) === (readMarker(b) ?? b);
}

function normalText(alternatives: Alternatives): string {
  const sorted = (texts: string[]): string[] => [...new Set(texts)].sort();
  return sorted(alternatives.map((tests) => sorted(tests).join(" and "))).join(" or ");
}

class MarkerReader {
  readonly #tokens: readonly string[];
  #position = 0;

  constructor(tokens: readonly string[]) {
    this.#tokens = tokens;
  }

  get isAtEnd(): boolean {
    return this.#position === this.#tokens.length;
  }

  readAlternatives(depth: number): Alternatives | undefined {
    const all: Alternatives = [];
    do {
      const next = this.#readConjunction(depth);
      if (next === undefined) return undefined;
      for (const tests of next) all.push(tests);
    } while (this.#skip("or"));
    return all;
  }

  #readConjunction(depth: number): Alternatives | undefined {
    let product: Alternatives = [[]];
    const unexpanded: string[] = [];
    do {
      const factor = this.#readFactor(depth);
      if (factor === undefined) return undefined;
      if (product.flat().length * factor.length > MOST_EXPANDED_TESTS) unexpanded.push(`(${normalText(factor)})`);
      else product = product.flatMap((tests) => factor.map((more) => [...tests, ...more]));
    } while (this.#skip("and"));
    return unexpanded.length === 0 ? product : [[`(${normalText(product)})`, ...unexpanded]];
  }

  #readFactor(depth: number): Alternatives | undefined {
    if (this.#skip("(")) {
      const inner = depth < DEEPEST_MARKER ? this.readAlternatives(depth + 1) : undefined;
      return this.#skip(")") ? inner : undefined;
    }
    const left = this.#next();
    const operator = this.#skip("not") ? `not ${this.#next()}` : this.#next();
    const right = this.#next();
    const isValue = (token: string): boolean => isQuoted(token) || MARKER_VARIABLE.test(token);
    if (!isValue(left) || !isValue(right) || !MARKER_OPERATOR.test(operator)) return undefined;
    const mirrored = isQuoted(left) ? MIRRORED[operator] : undefined;
    return mirrored ? normalTest(right, mirrored, left) : normalTest(left, operator, right);
  }

  #next(): string {
    return this.#tokens[this.#position++] ?? "";
  }

  #skip(token: string): boolean {
    if (this.#tokens[this.#position] !== token) return false;
    this.#position++;
    return true;
  }
}

function isQuoted(token: string): boolean {
  return token.length > 1 && /^["']/.test(token);
}

function normalTest(left: string, operator: string, right: string): Alternatives {
  const spell = (token: string): string =>
    isQuoted(token)
      ? JSON.stringify(token.slice(1, -1))
      : token.replace(".", "_").replace(/^python_impl/, "platform_$&");
  const [variable, value] = [spell(left), right.slice(1, -1)];
  if (variable === "platform_system" && Object.hasOwn(SYSTEM_PLATFORMS, value) && /^[=!]=$/.test(operator)) {
    return [[`sys_platform ${operator} "${SYSTEM_PLATFORMS[value]}"`]];
  }
  const isVersion = /^python_(?:full_)?version$/.test(variable) && /^\d+(?:\.\d+)*(?:\.\*)?$/.test(value);
  return (isVersion && pythonVersionTest(variable, operator, value)) || [[`${variable} ${operator} ${spell(right)}`]];
}

/** A test of Python's version as bounds on the full version, which is how uv writes it. */
function pythonVersionTest(variable: string, operator: string, value: string): Alternatives | undefined {
  const numbers = value.replace(".*", "").split(".").map(Number);
  const bound = (sign: string, parts: readonly number[]): string =>
    `python_full_version ${sign} ${parts.join(".").replace(/(?:\.0)+$/, "")}`;
  const after = (parts: readonly number[]): number[] => parts.with(-1, (parts.at(-1) ?? 0) + 1);
  if (operator === "~=")
    return numbers.length > 1 ? [[bound(">=", numbers), bound("<", after(numbers.slice(0, -1)))]] : undefined;
  // `3.8` as `python_version`, like `3.8.*`, stands for all from 3.8.0 up to 3.9.
  const isSeries = value.endsWith("*") || (variable === "python_version" && numbers.length <= 2);
  if (!isSeries) return variable === "python_version" ? undefined : [[bound(operator, numbers)]];
  const series = value.endsWith("*") || numbers.length === 2 ? numbers : [...numbers, 0];
  const bounds: Record<string, Alternatives> = {
    "<": [[bound("<", series)]],
    ">=": [[bound(">=", series)]],
    "<=": [[bound("<", after(series))]],
    ">": [[bound(">=", after(series))]],
    "==": [[bound(">=", series), bound("<", after(series))]],
    "!=": [[bound("<", series)], [bound(">=", after(series))]],
  };
  return bounds[operator];
}
