import type { DiagnosticLabel } from "../../base/diagnostics/diagnostic.js";
import { type TomlErrorCode, TomlSyntaxError } from "../../base/diagnostics/errors.js";
import type { Source } from "../../base/diagnostics/source.js";
import type { Settings, TomlFeatures } from "../../base/values/options.js";

/** The `keyParents` of a key that has no dots. */
export const NO_PARENTS: readonly string[] = [];

/** A syntax error, before it is rendered. */
export interface Problem {
  readonly code: TomlErrorCode;
  readonly title: string;
  readonly start: number;
  /** @defaultValue one past `start` */
  readonly end?: number;
  readonly label?: string;
  readonly hint: string;
  readonly related?: DiagnosticLabel | undefined;
}

/** A position in a source, and the little state that the grammar's functions share. */
export class Scanner {
  readonly source: Source;
  readonly text: string;
  readonly settings: Settings;
  /** Whether values are built, or only checked. */
  readonly decodes: boolean;
  position: number;
  /** The segments before the last one of the key that was read last. */
  keyParents: readonly string[] = NO_PARENTS;

  constructor(source: Source, settings: Settings, decodes: boolean, position = 0) {
    this.source = source;
    this.text = source.text;
    this.settings = settings;
    this.decodes = decodes;
    this.position = position;
  }

  /** A located error. */
  error({ code, title, start, end = start + 1, label, hint, related }: Problem): TomlSyntaxError {
    const main = { at: this.source.locate(start, Math.min(end, this.text.length)), message: label };
    return new TomlSyntaxError(code, { title, labels: related ? [main, related] : [main], hint });
  }

  /** Throws unless a TOML 1.1 feature is on. */
  requireFeature(feature: keyof TomlFeatures, what: string, fix: string, start: number, end: number): void {
    if (this.settings.features[feature]) return;
    const hint = `${fix} Or allow TOML 1.1, or just its feature \`${feature}\`.`;
    throw this.error({ code: "disabled-feature", title: `${what} needs TOML 1.1`, start, end, hint });
  }

  /** Throws if a value with a path of this length is too deep. */
  checkDepth(depth: number): void {
    if (depth <= this.settings.maxDepth) return;
    throw this.error({
      code: "limit-exceeded",
      title: `The nesting is deeper than ${this.settings.maxDepth} levels`,
      start: this.position,
      hint: "If you trust this input, raise `limits.maxDepth`.",
    });
  }
}
