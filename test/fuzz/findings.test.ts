import { tryParseDocument } from "tomlwright";
import { expect, it } from "vitest";

// Inputs on which the fuzzer found a peer to disagree, with what the specification says.
it.each([
  ["a lone surrogate is not Unicode", 'a = "\ud800"', "invalid-encoding"],
  ["a carriage return alone is no newline", "\r", "invalid-character"],
  ["nor is it part of a comment that wraps", "a = 1 # b\n      # c\r", "invalid-character"],
  ["a comment that wraps has no control characters", "a = 1 # b\n      # c\0\n", "invalid-character"],
  ["an integer is never rounded", "a = 92233720368547758071001", "integer-out-of-range"],
  ["a date is on one line", "a = 1979-\n5-27", "invalid-number"],
  ["a day exists in its month", "a = 2014-02-29 23:59Z", "invalid-date-time"],
  ["one digit after a date is no time", "a = 1979-05-27 1", "missing-newline"],
  ["RFC 3339 has leap seconds", "a = 23:59:60", undefined],
  ["dotted keys may define a table that a header only implied", "[a.d.f]\n[a]\nd.e = 2", undefined],
  ["after which no header can", "[a.d.f]\n[a]\nd.e = 2\n[a.d]", "duplicate-table"],
])("%s", (_rule, text, code) => expect(tryParseDocument(text).errors?.[0].code).toBe(code));
