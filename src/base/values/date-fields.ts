// `structuredClone` and spreading turn a date into a plain object of its fields.

import { rangeProblem } from "./calendar.js";
import { dateTimeOf, type TomlDateTime } from "./dates.js";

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
