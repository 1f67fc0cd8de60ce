import { editAll } from "./batch.js";
import { type ScriptFlags, withScript } from "./script.js";

/** `run SCRIPT FILES...` */
export function run([path = "", ...patterns]: string[], flags: ScriptFlags): Promise<void> {
  return withScript(path, flags, (script) => editAll(patterns, flags, { edit: script, isSummarised: true }));
}
