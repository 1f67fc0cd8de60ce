import { parse, parseDocument, TomlError } from "tomlwright";
import { expect } from "vitest";

/** Makes an edit and compares the text; the live document must agree with a fresh parse of it. */
export function check({ given, edit, gives, options = undefined }) {
  const doc = parseDocument(given, options);
  edit(doc);
  expect(doc.toString()).toBe(gives);
  expect(doc.toJS()).toEqual(parse(gives, options));
}

/** The TomlError that a function throws. */
export function errorOf(work) {
  try {
    work();
  } catch (error) {
    if (error instanceof TomlError) return error;
    throw error;
  }
  throw new Error("Expected a TomlError, but nothing was thrown");
}

/** Makes an edit that must throw `code` and change nothing. */
export function refuses({ given, edit, code, options = undefined }) {
  const doc = parseDocument(given, options);
  const error = errorOf(() => edit(doc));
  expect(error.code).toBe(code);
  expect(doc.toString()).toBe(given);
  expect(doc.toJS()).toEqual(parse(given, options));
  return error;
}
