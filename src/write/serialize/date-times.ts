import { dateText, fractionText, offsetText, splitDateTime, timeText } from "../../base/values/calendar.js";
import { type DateTimeValue, partsOf } from "../../base/values/dates.js";
import { formatError } from "../../base/values/formats.js";
import type { Settings } from "../../base/values/options.js";
import { type Annotations, formatFor } from "../draft/draft.js";

/** Spells a date or time. */
export function writeDateTime(value: DateTimeValue, annotations: Annotations, settings: Settings): string {
  const { date, time, offsetMinutes } = partsOf(value);
  if (time === undefined) return value.toString();
  const { asked = {}, modelText = "" } = annotations;
  const { separator = settings.dateTimeSeparator, seconds = true, fractionDigits = 0 } = formatFor(annotations);

  if (asked.fractionDigits !== undefined && fractionText(time).length > fractionDigits) {
    throw formatError(`${value} has more than ${fractionDigits} digits after the point`, "Round the value first.");
  }
  const needsSeconds = time.second !== 0 || time.nanosecond !== 0 || Boolean(asked.fractionDigits);
  if (asked.seconds === false && (needsSeconds || !settings.features.optionalSeconds)) {
    throw formatError(`${value} cannot be written without seconds`, "That needs TOML 1.1, and zero seconds.");
  }
  const clock = timeText(time, fractionDigits);
  const dropsSeconds = !seconds && !needsSeconds && settings.features.optionalSeconds;
  const text = (date ? dateText(date) + separator : "") + (dropsSeconds ? clock.slice(0, "07:32".length) : clock);
  if (offsetMinutes === undefined) return text;
  const modelOffset = splitDateTime(modelText, 0);
  const zero = modelOffset?.offsetMinutes === 0 ? modelOffset.offsetText : "Z";
  return text + (offsetMinutes === 0 ? zero : offsetText(offsetMinutes));
}
