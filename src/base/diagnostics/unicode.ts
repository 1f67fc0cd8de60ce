/**
 * A pattern with Unicode properties, for the rare text that needs one. As a literal it would be checked
 * when its module loads, and reading the tables for that takes a new process longer than a parse.
 */
export function unicodePattern(source: string, flags = ""): RegExp {
  return new RegExp(source, `${flags}u`);
}
