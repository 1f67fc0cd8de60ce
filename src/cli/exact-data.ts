import type { PathStep, Steps } from "../base/values/paths.js";
import { isTable, type TomlScalar, type TomlValue } from "../base/values/types.js";
import type { TomlDocument } from "../document/document.js";

/** Data that keeps what JSON and YAML output need: an integer is a `bigint`, and a table's keys are in order. */
export type ExactData = TomlScalar | ExactData[] | Map<string, ExactData>;

/**
 * The value at a path of a document that was parsed with `integers: "bigint"`. It is read as plain
 * data, because a node for each element of a large array would take many times the memory.
 */
export function exactDataOf(document: TomlDocument, steps: Steps): ExactData {
  const path = [...steps];
  const convertChild = (step: PathStep, value: TomlValue | undefined): ExactData => {
    path.push(step);
    const data = convertValue(value ?? null);
    path.pop();
    return data;
  };
  const convertValue = (value: TomlValue): ExactData => {
    if (Array.isArray(value)) return value.map((element, index) => convertChild(index, element));
    if (!isTable(value)) return value;
    let keys = Object.keys(value);
    // JavaScript lists integer-like keys first.
    if (/^\d+$/.test(keys[0] ?? "")) keys = document.node(path)?.children.map((child) => String(child.key)) ?? keys;
    return new Map(keys.map((key) => [key, convertChild(key, value[key])]));
  };
  return convertValue(document.get(steps) ?? null);
}

/** A float as text that no reader takes for an integer. YAML 1.1 needs the point even before an exponent. */
export function floatText(value: number): string {
  return (Object.is(value, -0) ? "-0" : String(value)).replace(/^(-?\d+)(?=e|$)/, "$1.0");
}
