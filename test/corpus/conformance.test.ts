import {
  LocalDate,
  LocalDateTime,
  LocalTime,
  OffsetDateTime,
  parse,
  parseDocument,
  stringify,
  TomlError,
  tryParseDocument,
} from "tomlwright";
import { expect, it } from "vitest";
import { layoutOf } from "../property/owners.js";
import { describeWithCorpus, readCorpus } from "../support/corpus.js";

const SCALARS = {
  string: (text) => text,
  bool: (text) => text === "true",
  integer: (text) => BigInt(text),
  float: (text) => Number(text.replace("inf", "Infinity")),
  datetime: (text) => OffsetDateTime.from(text),
  "datetime-local": (text) => LocalDateTime.from(text),
  "date-local": (text) => LocalDate.from(text),
  "time-local": (text) => LocalTime.from(text),
};

function untag(json) {
  if (Array.isArray(json)) return json.map(untag);
  if (typeof json.type === "string" && typeof json.value === "string") return SCALARS[json.type](json.value);
  return Object.fromEntries(Object.entries(json).map(([key, value]) => [key, untag(value)]));
}

for (const [version, validCount, invalidCount] of [
  ["1.0", 210, 499],
  ["1.1", 220, 492],
]) {
  describeWithCorpus(`toml-test ${version}`, () => {
    const files = readCorpus("toml-test", `files-toml-${version}.0`)
      .toString()
      .split("\n")
      .filter((name) => name.endsWith(".toml"));
    const valid = files.filter((name) => name.startsWith("valid/"));
    const invalid = files.filter((name) => name.startsWith("invalid/"));
    const options = { version, integers: "bigint" };

    it("has every file", () => expect([valid.length, invalid.length]).toEqual([validCount, invalidCount]));

    it.each(valid)("%s", (name) => {
      const bytes = readCorpus("toml-test", name);
      const expected = untag(JSON.parse(readCorpus("toml-test", name.replace(/toml$/, "json"))));
      const doc = parseDocument(bytes, options);
      expect(parse(bytes, options)).toStrictEqual(expected);
      expect(doc.toJS()).toStrictEqual(expected);
      expect(Buffer.from(doc.toBytes())).toEqual(bytes);
      expect(parse(stringify(expected, options), { ...options, version: "1.0" })).toStrictEqual(expected);

      const tokens = doc.syntax().tokens();
      expect(tokens.map(({ text }) => text).join("")).toBe(bytes.toString());
      expect(tokens.filter(({ kind }) => kind === "comment").map(({ location }) => location.start)).toEqual(
        layoutOf(bytes.toString()).comments,
      );

      // Again with every bracket opened, and every format and datum set to what it is.
      doc.visit((node) => doc.setFormat(node, node.format).setComments(node, node.comments));
      doc.update(expected);
      expect(doc.toJS()).toStrictEqual(expected);
      expect(Buffer.from(doc.toBytes())).toEqual(bytes);
    });

    it.each(invalid)("%s", (name) => {
      const bytes = readCorpus("toml-test", name);
      expect(() => parse(bytes, options)).toThrow(TomlError);
      expect(() => parseDocument(bytes, options)).toThrow(TomlError);
      expect(tryParseDocument(bytes, options).errors[0].location.line).toBeGreaterThan(0);
    });
  });
}
