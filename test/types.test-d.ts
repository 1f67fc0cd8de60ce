import {
  type Codemod,
  integer,
  type LocalDate,
  parse,
  parseDocument,
  type TomlDocument,
  type TomlNode,
  type TomlSyntaxError,
  type TomlTable,
  type TomlValue,
  tryParseDocument,
} from "tomlwright";
import { editFile, type editFileSync } from "tomlwright/node";
import * as v from "valibot";
import { expectTypeOf, it } from "vitest";
import { z } from "zod";

const doc = parseDocument("");

it("infers the type of what is read", () => {
  expectTypeOf(parse("")).toEqualTypeOf<TomlTable>();
  expectTypeOf(doc.get("a")).toEqualTypeOf<TomlValue | undefined>();
  expectTypeOf(doc.expect("a", "string")).toEqualTypeOf<string>();
  expectTypeOf(doc.expect("a", "integer")).toEqualTypeOf<number | bigint>();
  expectTypeOf(doc.expect("a", "number")).toEqualTypeOf<number>();
  expectTypeOf(doc.expect("a", "local-date")).toEqualTypeOf<LocalDate>();
  expectTypeOf(doc.getOr("a", 80)).toEqualTypeOf<number>();
  expectTypeOf(doc.getOr("a", false)).toEqualTypeOf<boolean>();
  expectTypeOf(doc.getOr("a", ["x"])).toEqualTypeOf<TomlValue[]>();
});

it("infers a schema's output", () => {
  expectTypeOf(doc.decode(z.object({ port: z.string().transform(Number) }))).toEqualTypeOf<{ port: number }>();
  expectTypeOf(doc.decode(v.object({ name: v.string() }), "a")).toEqualTypeOf<{ name: string }>();
});

it("narrows a parse result", () => {
  const result = tryParseDocument("");
  if (result.ok) expectTypeOf(result.document).toEqualTypeOf<TomlDocument>();
  else expectTypeOf(result.errors).toEqualTypeOf<TomlSyntaxError[]>();
});

it("takes a node as a path, and its format and comments back", () => {
  const node = doc.node("a") as TomlNode;
  expectTypeOf(doc.setFormat(node, node.format).setComments(node, node.comments)).toEqualTypeOf<TomlDocument>();
  expectTypeOf(doc.transaction(() => 1)).toEqualTypeOf<number>();
  expectTypeOf(editFile).returns.resolves.toEqualTypeOf<ReturnType<typeof editFileSync>>();
});

it("takes a stated type, and narrows nodes by theirs", () => {
  interface Config {
    port: number;
  }
  expectTypeOf(parse<Config>("").port).toEqualTypeOf<number>();
  expectTypeOf<ReturnType<typeof parse>>().toEqualTypeOf<TomlTable>();
  const { any } = parse("");
  expectTypeOf(any).toEqualTypeOf<TomlValue | undefined>();
  expectTypeOf(doc.expect("l", "string[]")).toEqualTypeOf<string[]>();
  const trim: Codemod = (each, { toml }) =>
    each.visit((node) => {
      expectTypeOf(node.format.base).toEqualTypeOf<2 | 8 | 10 | 16 | undefined>();
      if (node.type === "string") each.set(node, toml.string(node.value.trim(), node.format));
    });
  expectTypeOf<keyof Parameters<typeof trim>[1]["toml"]>().toEqualTypeOf<keyof typeof import("tomlwright")>();
  doc.get(["p", { name: "a" }, (each) => each.name === "b"]);
  doc.get(["p", (each: string) => each.startsWith("a")]);
});

it("refuses what cannot work", () => {
  // @ts-expect-error: no such type
  doc.expect("a", "text");
  // @ts-expect-error: no such base
  integer(1, { base: 3 });
  // @ts-expect-error: no such version
  parse("", { version: "2.0" });
  // @ts-expect-error: nodes are read-only
  (doc.node("a") as TomlNode).value = 1;
});
