import { tagOf } from "../diagnostics/display.js";
import { TomlTypeError } from "../diagnostics/errors.js";

type TemporalClass = "PlainDate" | "PlainTime" | "PlainDateTime" | "ZonedDateTime";

/** A Temporal value, described without depending on Temporal's own types. */
export interface TemporalLike {
  readonly [Symbol.toStringTag]: `Temporal.${TemporalClass | "Instant"}`;
}

/** The RFC 3339 text of a `Date`, a Temporal value or one of our own; else `undefined`. */
export function dateTimeTextOf(value: unknown): string | undefined {
  const tag = tagOf(value);
  if (tag === "Date") return Number.isNaN((value as Date).getTime()) ? "Invalid Date" : (value as Date).toISOString();
  if (tag === "TomlDateTime") return String(value);
  if (!/^Temporal\.(PlainDate|PlainTime|PlainDateTime|ZonedDateTime|Instant)$/.test(tag)) return undefined;
  const zoned = value as { offset?: string; toInstant(): unknown };
  // TOML's offsets are whole minutes. Some historical ones are not, and rounding would name another instant.
  if (/:\d\d:/.test(zoned.offset ?? "")) return String(zoned.toInstant());
  // TOML has no place for the bracketed time zone and calendar.
  return String(value).replace(/\[.*$/, "");
}

/** Builds a value with the runtime's `Temporal`. */
export function temporalFrom<Result>(name: TemporalClass, text: string): Result {
  const { Temporal } = globalThis as { Temporal?: Record<TemporalClass, { from(text: string): Result }> };
  if (Temporal !== undefined) return Temporal[name].from(text);
  throw new TomlTypeError("unsupported-value", {
    title: "This runtime has no Temporal",
    hint: "Load a polyfill that sets `globalThis.Temporal`, or use `toString()`.",
  });
}
