import { checkArgument } from "../diagnostics/arguments.js";
import { displayValue, quoted, tagOf, withArticle } from "../diagnostics/display.js";
import { TomlTypeError } from "../diagnostics/errors.js";
import {
  compareParts,
  type DateTimeParts,
  dateText,
  epochOfMinute,
  offsetText,
  rangeProblem,
  splitDateTime,
  timeText,
} from "./calendar.js";
import { dateTimeTextOf, type TemporalLike, temporalFrom } from "./temporal.js";

/** Any of TOML's four date and time values. */
export type TomlDateTime = OffsetDateTime | LocalDateTime | LocalDate | LocalTime;

const EXAMPLES = {
  "offset-date-time": "1979-05-27T07:32:00Z",
  "local-date-time": "1979-05-27T07:32:00",
  "local-date": "1979-05-27",
  "local-time": "07:32:00",
};

/** The node type of a date or time. */
export type DateTimeType = keyof typeof EXAMPLES;

/** What the four date and time classes share. */
export abstract class DateTimeValue {
  protected constructor(parts: DateTimeParts) {
    const title = rangeProblem(parts);
    if (title) throw new TomlTypeError("invalid-date-time", { title });
    const { date, time, offsetMinutes } = parts;
    Object.freeze(Object.assign(this, date, time, offsetMinutes === undefined ? {} : { offsetMinutes }));
  }

  /** `a.compare(b)`, in the shape that `Array.prototype.sort` takes. */
  static compare<Value extends DateTimeValue>(a: Value, b: Value): number {
    checkArgument("a", a, { name: "a date or a time", test: isDateTime });
    return a.compare(b);
  }

  /** The node type of this value. */
  abstract get type(): DateTimeType;

  /** Marks the four classes for `Object.prototype.toString`. */
  get [Symbol.toStringTag](): string {
    return "TomlDateTime";
  }

  /** Whether `other` has the same type and fields. One instant under two offsets is not equal. */
  equals(other: unknown): boolean {
    return isDateTime(other) && other.toString() === this.toString();
  }

  /** -1, 0 or 1 as this comes before, with or after `other`. Offset date-times compare as instants. */
  compare(other: this): number {
    if (other?.type !== this.type) {
      throw new TomlTypeError("type-mismatch", { title: `Only ${withArticle(this.type)} compares with another` });
    }
    return compareParts(partsOf(this), partsOf(other));
  }

  /** RFC 3339 text. */
  toString(): string {
    const { date, time, offsetMinutes } = partsOf(this);
    const offset = offsetMinutes === undefined ? "" : offsetMinutes === 0 ? "Z" : offsetText(offsetMinutes);
    return `${date ? dateText(date) : ""}${date && time ? "T" : ""}${time ? timeText(time) : ""}${offset}`;
  }

  /** The same as `toString()`. */
  toJSON(): string {
    return this.toString();
  }
}

/** A calendar day with no time or offset: `1979-05-27`. Immutable. */
export class LocalDate extends DateTimeValue {
  /** 0 to 9999. */
  declare readonly year: number;
  /** 1 to 12. */
  declare readonly month: number;
  /** From 1. */
  declare readonly day: number;

  constructor(year: number, month: number, day: number) {
    super({ date: { year, month, day } });
  }

  /** Reads RFC 3339 text or a `Temporal.PlainDate`. */
  static from(value: string | TemporalLike): LocalDate {
    return dateTimeFrom(value, "local-date") as LocalDate;
  }

  /** The node type. */
  get type(): "local-date" {
    return "local-date";
  }

  /** The start of this day at an offset, in minutes east of UTC. */
  toDate(offsetMinutes: number): Date {
    return instantOf(this, offsetMinutes);
  }

  /** A `Temporal.PlainDate`. Throws where the runtime has no Temporal. */
  toTemporal<PlainDate = TemporalLike>(): PlainDate {
    return temporalFrom("PlainDate", this.toString());
  }
}

/** A time of day with no date or offset: `07:32:00`. Immutable. */
export class LocalTime extends DateTimeValue {
  /** 0 to 23. */
  declare readonly hour: number;
  /** 0 to 59. */
  declare readonly minute: number;
  /** 0 to 59, or 60 for a leap second. */
  declare readonly second: number;
  /** The whole fraction of the second: 0 to 999,999,999. */
  declare readonly nanosecond: number;

  constructor(hour: number, minute: number, second = 0, nanosecond = 0) {
    super({ time: { hour, minute, second, nanosecond } });
  }

  /** Reads RFC 3339 text or a `Temporal.PlainTime`. */
  static from(value: string | TemporalLike): LocalTime {
    return dateTimeFrom(value, "local-time") as LocalTime;
  }

  /** The node type. */
  get type(): "local-time" {
    return "local-time";
  }

  /** A `Temporal.PlainTime`. Throws where the runtime has no Temporal. */
  toTemporal<PlainTime = TemporalLike>(): PlainTime {
    return temporalFrom("PlainTime", this.toString());
  }
}

/** The fields that both date-time classes have. */
export abstract class DateAndTime extends DateTimeValue {
  /** 0 to 9999. */
  declare readonly year: number;
  /** 1 to 12. */
  declare readonly month: number;
  /** From 1. */
  declare readonly day: number;
  /** 0 to 23. */
  declare readonly hour: number;
  /** 0 to 59. */
  declare readonly minute: number;
  /** 0 to 59, or 60 for a leap second. */
  declare readonly second: number;
  /** The whole fraction of the second: 0 to 999,999,999. */
  declare readonly nanosecond: number;
}

/** A date and time with no offset: `1979-05-27T07:32:00`. Immutable. */
export class LocalDateTime extends DateAndTime {
  constructor(year: number, month: number, day: number, hour = 0, minute = 0, second = 0, nanosecond = 0) {
    super({ date: { year, month, day }, time: { hour, minute, second, nanosecond } });
  }

  /** Reads RFC 3339 text or a `Temporal.PlainDateTime`. */
  static from(value: string | TemporalLike): LocalDateTime {
    return dateTimeFrom(value, "local-date-time") as LocalDateTime;
  }

  /** The node type. */
  get type(): "local-date-time" {
    return "local-date-time";
  }

  /** The instant that this is at an offset, in minutes east of UTC. */
  toDate(offsetMinutes: number): Date {
    return instantOf(this, offsetMinutes);
  }

  /** A `Temporal.PlainDateTime`. Throws where the runtime has no Temporal. */
  toTemporal<PlainDateTime = TemporalLike>(): PlainDateTime {
    return temporalFrom("PlainDateTime", this.toString());
  }
}

/** An instant, with the offset that it is written in: `1979-05-27T07:32:00-07:00`. Immutable. */
export class OffsetDateTime extends DateAndTime {
  /** Minutes east of UTC. */
  declare readonly offsetMinutes: number;

  constructor(
    year: number,
    month: number,
    day: number,
    hour = 0,
    minute = 0,
    second = 0,
    nanosecond = 0,
    offsetMinutes = 0,
  ) {
    super({ date: { year, month, day }, time: { hour, minute, second, nanosecond }, offsetMinutes });
  }

  /** Reads RFC 3339 text, a `Date` (as UTC), a `Temporal.Instant` or a `Temporal.ZonedDateTime`. */
  static from(value: string | Date | TemporalLike): OffsetDateTime {
    return dateTimeFrom(value, "offset-date-time") as OffsetDateTime;
  }

  /** The node type. */
  get type(): "offset-date-time" {
    return "offset-date-time";
  }

  /** The same instant, cut to milliseconds. */
  toDate(): Date {
    return instantOf(this, this.offsetMinutes);
  }

  /** A `Temporal.ZonedDateTime` whose zone is the offset. Throws where the runtime has no Temporal. */
  toTemporal<ZonedDateTime = TemporalLike>(): ZonedDateTime {
    return temporalFrom("ZonedDateTime", `${this}[${offsetText(this.offsetMinutes)}]`);
  }
}

/** Whether a value is a date or time of any copy of the package. */
export function isDateTime(value: unknown): value is TomlDateTime {
  return tagOf(value) === "TomlDateTime";
}

/** A value's fields, grouped. */
export function partsOf(value: DateTimeValue): DateTimeParts {
  const fields = value as OffsetDateTime;
  return {
    date: value.type === "local-time" ? undefined : fields,
    time: value.type === "local-date" ? undefined : fields,
    offsetMinutes: fields.offsetMinutes,
  };
}

/** The value of the class that the parts present call for. */
export function dateTimeOf({ date, time, offsetMinutes }: DateTimeParts): TomlDateTime {
  const { year = 0, month = 0, day = 0 } = date ?? {};
  if (time === undefined) return new LocalDate(year, month, day);
  const { hour, minute, second, nanosecond } = time;
  if (date === undefined) return new LocalTime(hour, minute, second, nanosecond);
  return offsetMinutes === undefined
    ? new LocalDateTime(year, month, day, hour, minute, second, nanosecond)
    : new OffsetDateTime(year, month, day, hour, minute, second, nanosecond, offsetMinutes);
}

/** Reads text that is one date or time and nothing else. */
export function parseDateTime(text: string): TomlDateTime | undefined {
  const parts = splitDateTime(text, 0);
  return parts?.length === text.length ? dateTimeOf(parts) : undefined;
}

function dateTimeFrom(input: unknown, type: DateTimeType): TomlDateTime {
  const text = dateTimeTextOf(input) ?? displayValue(input);
  const value = parseDateTime(text);
  if (value?.type === type) return value;
  throw new TomlTypeError("invalid-date-time", {
    title: `${quoted(text)} is not ${withArticle(type)}`,
    hint: `Write it like ${EXAMPLES[type]}.`,
  });
}

function instantOf(value: DateTimeValue, offsetMinutes: number): Date {
  const { date, time } = partsOf(value);
  const title = rangeProblem({ offsetMinutes: offsetMinutes ?? Number.NaN });
  if (title) throw new TomlTypeError("invalid-date-time", { title, hint: "Pass the offset: 0 is UTC." });
  const withinMinute = time ? time.second * 1000 + Math.floor(time.nanosecond / 1e6) : 0;
  return new Date(epochOfMinute({ date, time, offsetMinutes }) + withinMinute);
}

// `structuredClone` and spreading turn a date into a plain object of its fields.

const DATE_FIELDS = "year,month,day";
const TIME_FIELDS = "hour,minute,second,nanosecond";
const MOST_FIELDS = 8;

/** The date or time that has exactly these fields, if there is one. */
export function dateTimeOfFields(table: {
  keys: readonly string[];
  values: readonly unknown[];
}): TomlDateTime | undefined {
  const { keys, values } = table;
  if (keys.length > MOST_FIELDS || !values.every((value) => typeof value === "number")) return undefined;
  const has = (fields: string): boolean => fields.split(",").every((field) => keys.includes(field));
  const [hasDate, hasTime] = [has(DATE_FIELDS), has(TIME_FIELDS)];
  const hasOffset = hasDate && hasTime && has("offsetMinutes");
  const known = [hasDate && DATE_FIELDS, hasTime && TIME_FIELDS, hasOffset && "offsetMinutes"].filter(Boolean).join();
  if (known === "" || known.split(",").length !== keys.length) return undefined;

  const at = (field: string): number => Number(values[keys.indexOf(field)]);
  const parts = {
    date: hasDate ? { year: at("year"), month: at("month"), day: at("day") } : undefined,
    time: hasTime
      ? { hour: at("hour"), minute: at("minute"), second: at("second"), nanosecond: at("nanosecond") }
      : undefined,
    offsetMinutes: hasOffset ? at("offsetMinutes") : undefined,
  };
  return rangeProblem(parts) ? undefined : dateTimeOf(parts);
}
