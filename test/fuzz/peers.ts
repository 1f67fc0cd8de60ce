import { parse as parseWithSmol } from "smol-toml";
import { parseTOML } from "toml-eslint-parser";
import { parseDocument } from "tomlwright";

function definesImpliedTableByDots(text) {
  let isFound = false;
  parseDocument(text).visit((node) => {
    isFound ||= node.format.layout === "dotted" && node.raw.startsWith("[");
  });
  return isFound;
}

const errorText = (text, error) => text.slice(error.location.start);

/**
 * Two independent parsers. Each departure is a rule of the specification that the peer breaks, with
 * a test for it: `ours` and `theirs` are the errors, if any. findings.test.ts has a case of each.
 */
export const PEERS = [
  {
    name: "smol-toml",
    parse: (text) => parseWithSmol(text, { integersAsBigInt: true }),
    departures: {
      "A document is valid Unicode": ({ text }) => !text.isWellFormed(),
      // The specification allows wider integers, but asks for an error from a parser that has none.
      "An integer fits in 64 bits": ({ ours }) => ours?.code === "integer-out-of-range",
      "A day exists in its month": ({ ours }) => ours?.title.startsWith("The day of this month"),
      "A date has RFC 3339's digits": ({ text, ours }) =>
        ours && /^.{4}-/.test(errorText(text, ours)) && /^invalid-(number|date-time)/.test(ours.code),
      "A minute may have a leap second": ({ text, theirs }) => theirs && /\d\d:\d\d:60/.test(text),
      "A table that a header only implied is not yet defined": ({ text, ours, theirs }) =>
        !ours && /redefine/.test(theirs.message) && definesImpliedTableByDots(text),
    },
  },
  {
    name: "toml-eslint-parser",
    parse: (text) => parseTOML(text.replace(/^\uFEFF/, ""), { tomlVersion: "1.1" }),
    departures: {
      "A document is valid Unicode": ({ text }) => !text.isWellFormed(),
      "An integer fits in 64 bits": ({ ours }) => ours?.code === "integer-out-of-range",
      "A newline is LF or CRLF": ({ text, ours }) => ours && /\r(?!\n)/.test(text),
      "One digit after a date is no time": ({ text, ours }) =>
        ours?.location.start === text.length - 1 && /\d{4}-\d\d-\d\d \d$/.test(text),
    },
  },
];
