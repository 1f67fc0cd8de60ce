import { displayValue } from "../diagnostics/display.js";

/** A day of the proleptic Gregorian calendar. */
export interface DateFields {
  readonly year: number;
  readonly month: number;
  readonly day: number;
}

/** A time of day. */
export interface TimeFields {
  readonly hour: number;
  readonly minute: number;
  readonly second: number;
  readonly nanosecond: number;
}

/** The parts of any date or time; the ones present decide its type. */
export interface DateTimeParts {
  readonly date?: DateFields | undefined;
  readonly time?: TimeFields | undefined;
  readonly offsetMinutes?: number | undefined;
}

/** Date or time text taken apart, with what its spelling shows. */
export interface DateTimeText extends DateTimeParts {
  readonly length: number;
  readonly separator: string | undefined;
  readonly hasSeconds: boolean;
  readonly fractionDigits: number;
  readonly offsetText: string | undefined;
}

/** The digits of a fraction of a second that are kept. */
const NANOSECOND_DIGITS = 9;
const LARGEST_OFFSET = 23 * 60 + 59;
const DATE = /(\d{4})-(\d\d)-(\d\d)/y;
const TIME = /(\d\d):(\d\d)(?::(\d\d)(?:\.(\d+))?)?/y;
const OFFSET = /[Zz]|([+-])(\d\d):([0-5]\d)/y;

function matchAt(pattern: RegExp, text: string, start: number): RegExpExecArray | null {
  pattern.lastIndex = start;
  return pattern.exec(text);
}

/** Reads the longest date or time at `start`, without checking its ranges. */
export function splitDateTime(text: string, start: number): DateTimeText | undefined {
  const date = matchAt(DATE, text, start);
  let end = start + (date?.[0].length ?? 0);
  const separator = date && /[Tt ]/.test(text.charAt(end)) ? text.charAt(end) : undefined;
  const time = date && !separator ? null : matchAt(TIME, text, date ? end + 1 : end);
  if (!date && !time) return undefined;
  if (time) end = time.index + time[0].length;
  const offset = date && time && matchAt(OFFSET, text, end);
  const minutes = Number(offset?.[2] ?? 0) * 60 + Number(offset?.[3] ?? 0);
  const fraction = time?.[4] ?? "";
  return {
    date: date ? { year: Number(date[1]), month: Number(date[2]), day: Number(date[3]) } : undefined,
    time: time
      ? {
          hour: Number(time[1]),
          minute: Number(time[2]),
          second: Number(time[3] ?? 0),
          nanosecond: Number(fraction.slice(0, NANOSECOND_DIGITS).padEnd(NANOSECOND_DIGITS, "0")),
        }
      : undefined,
    offsetMinutes: offset ? (offset[1] === "-" ? 0 - minutes : minutes) : undefined,
    length: end + (offset?.[0].length ?? 0) - start,
    separator: time ? separator : undefined,
    hasSeconds: time?.[3] !== undefined,
    fractionDigits: fraction.length,
    offsetText: offset?.[0],
  };
}

/** Says which field is out of range, if one is. */
export function rangeProblem({ date, time, offsetMinutes }: DateTimeParts): string | undefined {
  return (
    (date &&
      (outside("year", date.year, 0, 9999) ??
        outside("month", date.month, 1, 12) ??
        outside("day of this month", date.day, 1, daysInMonth(date)))) ??
    (time &&
      (outside("hour", time.hour, 0, 23) ??
        outside("minute", time.minute, 0, 59) ??
        outside("second", time.second, 0, 60) ??
        outside("nanosecond", time.nanosecond, 0, 999_999_999))) ??
    outside("offset in minutes", offsetMinutes ?? 0, -LARGEST_OFFSET, LARGEST_OFFSET)
  );
}

function outside(name: string, value: number, lowest: number, highest: number): string | undefined {
  if (Number.isInteger(value) && value >= lowest && value <= highest) return undefined;
  return `The ${name} must be from ${lowest} to ${highest}, not ${displayValue(value)}`;
}

function daysInMonth({ year, month }: DateFields): number {
  if (month === 2) return year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0) ? 29 : 28;
  return month === 4 || month === 6 || month === 9 || month === 11 ? 30 : 31;
}

function padded(value: number, width = 2): string {
  return String(value).padStart(width, "0");
}

/** `1979-05-27` */
export function dateText({ year, month, day }: DateFields): string {
  return `${padded(year, 4)}-${padded(month)}-${padded(day)}`;
}

/** The fraction of a second, without trailing zeros. */
export function fractionText({ nanosecond }: TimeFields): string {
  return padded(nanosecond, NANOSECOND_DIGITS).replace(/0+$/, "");
}

/** `07:32:00.5`, with at least `fractionDigits` after the point. */
export function timeText(time: TimeFields, fractionDigits = 0): string {
  const fraction = fractionText(time).padEnd(fractionDigits, "0");
  return `${padded(time.hour)}:${padded(time.minute)}:${padded(time.second)}${fraction && `.${fraction}`}`;
}

/** `-07:00` */
export function offsetText(offsetMinutes: number): string {
  const size = Math.abs(offsetMinutes);
  return `${offsetMinutes < 0 ? "-" : "+"}${padded(Math.floor(size / 60))}:${padded(size % 60)}`;
}

/** Milliseconds from the epoch to the start of the minute; absent parts count as the epoch's. */
export function epochOfMinute({ date, time, offsetMinutes = 0 }: DateTimeParts): number {
  const moment = new Date(0);
  // Date.UTC would read years below 100 as 19xx.
  if (date) moment.setUTCFullYear(date.year, date.month - 1, date.day);
  return moment.setUTCHours(time?.hour ?? 0, (time?.minute ?? 0) - offsetMinutes);
}

/** Orders two values of one type: -1, 0 or 1. */
export function compareParts(a: DateTimeParts, b: DateTimeParts): number {
  return Math.sign(
    epochOfMinute(a) - epochOfMinute(b) ||
      (a.time?.second ?? 0) - (b.time?.second ?? 0) ||
      (a.time?.nanosecond ?? 0) - (b.time?.nanosecond ?? 0),
  );
}
