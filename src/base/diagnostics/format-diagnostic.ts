import type { ArgumentType, TestedType } from "./argument-types.js";
import { FILLED_STRING, FLAG, NOTHING, NUMBER, OBJECT, STRING, TEXT } from "./argument-types.js";
import { checkArgument, checkOptions } from "./arguments.js";
import { type Diagnostic, type DiagnosticOptions, describeWithSeverity } from "./diagnostic.js";
import { publicCall } from "./public-call.js";
import type { TomlLocation } from "./source.js";

const LOCATION_OR_NODE: TestedType = {
  name: "a location or a node",
  test: (value) => OBJECT.test(value) && ("location" in (value as object) || NUMBER.test((value as TomlLocation).line)),
};

const DIAGNOSTIC: ArgumentType = {
  fields: {
    labels: [{ each: [{ fields: { at: LOCATION_OR_NODE, message: TEXT } }, NOTHING] }, NOTHING],
    hint: [TEXT, NOTHING],
    // Another word, such as "note", is printed as it is.
    severity: ["error", "warning", { ...NOTHING, tolerates: (value) => value === null || FILLED_STRING.test(value) }],
  },
};

/** Renders a diagnostic as a compiler would: a title, underlined source lines and a hint. */
export function formatDiagnostic(diagnostic: Diagnostic, options: DiagnosticOptions = {}): string {
  return publicCall(() => {
    checkArgument("diagnostic", diagnostic, OBJECT);
    // The fields of an error are not enumerable.
    const { title, hint, severity } = diagnostic;
    const given: unknown = diagnostic.labels;
    const labels =
      OBJECT.test(given) && Symbol.iterator in (given as object) ? [...(diagnostic.labels ?? [])] : diagnostic.labels;
    checkArgument("diagnostic.title", title, STRING);
    checkArgument("diagnostic", { labels, hint, severity }, DIAGNOSTIC);
    checkOptions(options, { color: FLAG });
    return describeWithSeverity(
      { title, hint, severity, labels: (labels || []).filter(Boolean) },
      options.color ?? false,
    );
  });
}
