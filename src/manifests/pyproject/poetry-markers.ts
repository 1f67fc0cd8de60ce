// Poetry's `python` and `platform` are markers in a syntax of its own.
//
//   python = "^3.9"    is    python_version >= "3.9" and python_version < "4.0"

/** All that an entry of Poetry's says about where it applies, as one marker. */
export function markerOfPoetry(
  markers: string | undefined,
  python: string | undefined,
  platform: string | undefined,
): string | undefined {
  const parts = [
    markers,
    python && markerOf(python, pythonTests),
    platform && markerOf(platform, platformTests),
  ].filter((part) => part);
  return (
    parts.map((part) => (parts.length > 1 && / or /.test(String(part)) ? `(${part})` : part)).join(" and ") || undefined
  );
}

function markerOf(constraint: string, testsOf: (operator: string, value: string) => string[]): string {
  const alternatives = constraint
    .split(/\|\|?/)
    .map((part) =>
      [...part.matchAll(/([<>=!~^]*)\s*([^\s,<>=!~^]+)/g)].flatMap(([, operator = "", value = ""]) =>
        value === "*" ? [] : testsOf(operator, value),
      ),
    );
  return alternatives.some((tests) => tests.length === 0)
    ? ""
    : alternatives.map((tests) => tests.join(" and ")).join(" or ");
}

function platformTests(operator: string, value: string): string[] {
  return [`sys_platform ${operator === "!=" ? "!=" : "=="} "${value}"`];
}

function pythonTests(operator: string, value: string): string[] {
  const parts = value.replace(/\.\*$/, "").split(".");
  const test = (sign: string, version: readonly (string | number)[]): string => {
    // To Poetry `>3.8` admits 3.8.1, which only the full version can say.
    const isFull = version.length > 2 || sign === ">" || sign === "<=";
    return `${isFull ? "python_full_version" : "python_version"} ${sign} "${version.join(".")}"`;
  };
  const range = (fixedCount: number): string[] => {
    const end = parts
      .slice(0, fixedCount)
      .map((part, index) => Number.parseInt(part, 10) + Number(index === fixedCount - 1));
    return [test(">=", parts), test("<", end.length < 2 ? [...end, 0] : end)];
  };
  if (operator === "^") return range(1);
  if (operator === "~") return range(Math.min(parts.length, 2));
  if (operator === "~=") return range(Math.max(1, parts.length - 1));
  if (parts.length === 1 && /^=*$/.test(operator)) return range(1);
  return [test(/^=*$/.test(operator) ? "==" : operator, parts)];
}
