import { LocalDate, parseDocument, TomlPathError, TomlTypeError } from "tomlwright";
import * as v from "valibot";
import { describe, expect, it } from "vitest";
import { z } from "zod";
import { errorOf } from "../support/check.js";

const TEXT =
  '[server]\nport = "80"\nworkers = 4\nratio = 0.5\nbig = 9007199254740993\nsince = 2020-01-02\nhosts = ["a", 2]\n';
const doc = parseDocument(TEXT, { filename: "app.toml" });

describe("expect", () => {
  it.each([
    ["port", "string", "80"],
    ["workers", "number", 4],
    ["ratio", "number", 0.5],
    ["big", "integer", 9007199254740993n],
    ["since", "local-date", new LocalDate(2020, 1, 2)],
  ])("gives %s as %s", (key, type, value) => expect(doc.expect(["server", key], type)).toEqual(value));

  it("underlines the value and names its type", () => {
    const error = errorOf(() => doc.expect("server.port", "integer"));
    expect(error).toBeInstanceOf(TomlTypeError);
    expect(error.message).toContain(
      '2 | port = "80"\n  |        ^^^^ this is a string\n  = hint: Remove the quotes: 80.',
    );
  });

  it("refuses to round", () => expect(errorOf(() => doc.expect("server.big", "number")).title).toContain("rounded"));

  it("points at the table searched and suggests the nearest key", () => {
    const error = errorOf(() => doc.expect("server.wrokers", "integer"));
    expect(error).toBeInstanceOf(TomlPathError);
    expect(error).toMatchObject({ code: "missing-key", location: { line: 1 }, hint: "Did you mean `server.workers`?" });
  });
});

it.each([
  ["workers", 1, 4],
  ["port", 1, 1],
  ["big", 1, 1],
  ["workers", 1n, 4n],
  ["absent", "x", "x"],
  ["hosts", [], ["a", 2]],
  ["hosts", {}, {}],
  ["since", {}, {}],
])("getOr %s", (key, fallback, value) => expect(doc.getOr(["server", key], fallback)).toEqual(value));

describe.each([
  [
    "zod",
    z.object({ port: z.string().transform(Number) }),
    z.object({ port: z.number(), hosts: z.array(z.string()), name: z.string() }),
  ],
  [
    "valibot",
    v.object({ port: v.pipe(v.string(), v.transform(Number)) }),
    v.object({ port: v.number(), hosts: v.array(v.string()), name: v.string() }),
  ],
])("decode with %s", (_name, fitting, failing) => {
  it("gives the schema's output", () => expect(doc.decode(fitting, "server")).toEqual({ port: 80 }));

  it("locates each failure", () => {
    const error = errorOf(() => doc.decode(failing, "server"));
    expect(error.code).toBe("schema-mismatch");
    expect(error.diagnostics.map(({ labels: [{ at }] }) => TEXT.slice(at.start, at.end))).toEqual([
      '"80"',
      "2",
      "[server]",
    ]);
    expect(error.message).toMatch(/server\.port[\s\S]*server\.hosts\[1\][\s\S]*`name` is missing/);
  });
});

it("lets a schema default an absent path", () => expect(doc.decode(z.number().default(1), "absent")).toBe(1));

it("refuses an asynchronous schema", () =>
  expect(errorOf(() => doc.decode(z.any().refine(async () => true))).code).toBe("invalid-argument"));

it("gives JSON that loses nothing", () => {
  const text = "a = [9007199254740993, -inf, nan, 07:32:00, 1]";
  expect(JSON.stringify(parseDocument(text, { integers: "bigint" }))).toBe(
    '{"a":["9007199254740993","-inf","nan","07:32:00",1]}',
  );
});

it("gives copies, in which __proto__ is an own key", () => {
  const own = parseDocument("[__proto__]\na = [1]");
  own.get("__proto__.a").push(2);
  expect(Object.entries(own.toJS())).toEqual([["__proto__", { a: [1] }]]);
  expect(Object.getPrototypeOf(own.toJS())).toBe(Object.prototype);
});
