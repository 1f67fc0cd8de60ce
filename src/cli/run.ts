import { type EditFlags, editAll } from "./batch.js";
import { withScript } from "./script.js";

/** `run SCRIPT FILES...` */
export function run(path: string, patterns: string[], flags: EditFlags): Promise<void> {
  return withScript(path, (script) =>
    editAll(patterns, flags, { edit: (document, file) => script(document, { file }), isSummarised: true }),
  );
}
