import {
  type ArgumentType,
  BOOLEAN,
  checkArgument,
  checkOptions,
  NUMBER,
  OBJECT,
  STRING,
  type TestedType,
} from "./arguments.js";
import { type Diagnostic, type DiagnosticOptions, describeWithSeverity } from "./diagnostic.js";
import { publicCall } from "./public-call.js";
import type { TomlLocation } from "./source.js";

const LOCATION_OR_NODE: TestedType = {
  name: "a location or a node",
  test: (value) => OBJECT.test(value) && ("location" in (value as object) || NUMBER.test((value as TomlLocation).line)),
};

const DIAGNOSTIC: ArgumentType = {
  fields: {
    labels: { each: { fields: { at: LOCATION_OR_NODE, message: STRING } } },
    hint: STRING,
    severity: ["error", "warning"],
  },
};

/** Renders a diagnostic as a compiler would: a title, underlined source lines and a hint. */
export function formatDiagnostic(diagnostic: Diagnostic, options: DiagnosticOptions = {}): string {
  return publicCall(() => {
    checkArgument("diagnostic", diagnostic, OBJECT);
    // The fields of an error are not enumerable.
    const { title, labels, hint, severity } = diagnostic;
    checkArgument("diagnostic.title", title, STRING);
    checkArgument("diagnostic", { labels, hint, severity }, DIAGNOSTIC);
    checkOptions(options, { color: BOOLEAN });
    return describeWithSeverity(diagnostic, options.color ?? false);
  });
}
