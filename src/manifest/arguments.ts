// Checks of what callers pass to the Cargo and pyproject entries.

import { type TomlDocument, TomlEditError, type TomlErrorCode, type TomlNode } from "../index.js";

/** The type that an option must have. */
export type OptionType = "string" | "boolean" | "string[]" | readonly string[];

/** The error for an argument that cannot be used, at the place that it concerns. */
export function refusal(
  title: string,
  hint?: string,
  node?: TomlNode,
  code: TomlErrorCode = "invalid-argument",
): TomlEditError {
  return new TomlEditError(code, { title, hint, labels: [{ at: node?.location }], path: node?.path });
}

/** Refuses what is no document, such as its text or its file's name. */
export function checkDocument(document: TomlDocument): void {
  if (typeof document?.select !== "function" || typeof document.transaction !== "function") {
    throw refusal("A document is needed here", "Get one from `parseDocument` or `readDocument`.");
  }
}

/** Refuses an option that is unknown or has the wrong type, which would otherwise be passed over. */
export function checkOptionTypes(options: object, types: Readonly<Record<string, OptionType>>): void {
  const known = Object.keys(types).join(", ");
  if (typeof options !== "object" || options === null || Array.isArray(options)) {
    throw refusal("The options must be an object", `Its fields are ${known}.`);
  }
  for (const [name, value] of Object.entries(options)) {
    const type = Object.hasOwn(types, name) ? types[name] : undefined;
    if (type === undefined) throw refusal(`There is no option \`${name}\``, `The options are ${known}.`);
    if (value === undefined || hasType(value, type)) continue;
    const wanted = {
      string: "a string that is not empty",
      boolean: "true or false",
      "string[]": "an array of strings",
    };
    throw refusal(`\`${name}\` must be ${typeof type === "string" ? wanted[type] : `one of ${type.join(", ")}`}`);
  }
}

function hasType(value: unknown, type: OptionType): boolean {
  if (type === "string[]") return Array.isArray(value) && value.every((element) => hasType(element, "string"));
  return typeof type === "string" ? typeof value === type && value !== "" : type.some((choice) => choice === value);
}
