import { Temporal } from "temporal-polyfill";
import { LocalDate, LocalDateTime, LocalTime, OffsetDateTime, parse, stringify } from "tomlwright";
import { afterEach, expect, it, vi } from "vitest";
import { errorOf } from "../support/check.js";

afterEach(() => {
  vi.unstubAllGlobals();
  vi.unstubAllEnvs();
});

it("keeps nanoseconds and the offset, and cannot be changed", () => {
  const value = parse("a = 1979-05-27 07:32:00.1234567899-07:30").a;
  expect({ ...value }).toEqual({
    year: 1979,
    month: 5,
    day: 27,
    hour: 7,
    minute: 32,
    second: 0,
    nanosecond: 123456789,
    offsetMinutes: -450,
  });
  expect(String(value)).toBe("1979-05-27T07:32:00.123456789-07:30");
  expect(Object.isFrozen(value)).toBe(true);
});

it.each([
  () => new LocalDate(2023, 2, 29),
  () => new LocalTime(24, 0),
  () => new LocalDateTime(10000, 1, 1),
  () => new OffsetDateTime(2000, 1, 1, 0, 0, 0, 0, 1440),
  () => new LocalTime(1.5, 0),
  () => LocalDate.from("1979-05-27T07:32:00"),
  () => OffsetDateTime.from("1979-05-27T07:32:00"),
  () => new LocalDate(2000, 1, 1).toDate(),
])("checks its fields: %#", (make) => expect(errorOf(make).code).toBe("invalid-date-time"));

it("orders instants, and tells their offsets apart", () => {
  const [utc, west, later] = ["07:00:00Z", "00:00:00-07:00", "07:00:00.000000001Z"].map((time) =>
    OffsetDateTime.from(`1979-05-27T${time}`),
  );
  expect([utc.compare(west), utc.compare(later), later.compare(west)]).toEqual([0, -1, 1]);
  expect([utc.equals(west), utc.equals(OffsetDateTime.from("1979-05-27 07:00+00:00"))]).toEqual([false, true]);
  expect([later, utc].sort(OffsetDateTime.compare)).toEqual([utc, later]);
  expect(errorOf(() => utc.compare(new LocalTime(1, 1))).code).toBe("type-mismatch");
});

it.each(["UTC", "Pacific/Kiritimati"])("converts to and from Date in the zone %s", (zone) => {
  vi.stubEnv("TZ", zone);
  expect(OffsetDateTime.from("0042-01-01T00:00:00.9999+01:00").toDate().toISOString()).toBe("0041-12-31T23:00:00.999Z");
  expect(new LocalDateTime(2000, 1, 1, 12).toDate(60).toISOString()).toBe("2000-01-01T11:00:00.000Z");
  expect(new LocalDate(2000, 1, 1).toDate(0).toISOString()).toBe("2000-01-01T00:00:00.000Z");
  expect(stringify({ a: new Date(1500) })).toBe("a = 1970-01-01T00:00:01.5Z\n");
});

it.each([
  [LocalDate, "1979-05-27", Temporal.PlainDate],
  [LocalTime, "07:32:00.000000001", Temporal.PlainTime],
  [LocalDateTime, "1979-05-27T07:32:00", Temporal.PlainDateTime],
  [OffsetDateTime, "1979-05-27T07:32:00-07:00", Temporal.ZonedDateTime],
])("converts to and from Temporal: %#", (Class, text, TemporalClass) => {
  vi.stubGlobal("Temporal", Temporal);
  const temporal = Class.from(text).toTemporal();
  expect(temporal).toBeInstanceOf(TemporalClass);
  expect(String(Class.from(temporal))).toBe(text);
  expect(stringify({ a: temporal })).toBe(`a = ${text}\n`);
});

it("says so where there is no Temporal", () => {
  vi.stubGlobal("Temporal", undefined);
  expect(errorOf(() => new LocalTime(1, 1).toTemporal()).title).toContain("no Temporal");
});
