import { parse as parseWithSmol } from "smol-toml";

// The model is plain data whose tables have no prototype, and whose dates are strings.

export const isTable = (value) => typeof value === "object" && !Array.isArray(value);

export function modelOf(value) {
  if (typeof value === "string") return value.replaceAll("\r\n", "\n");
  if (typeof value !== "object") return value;
  if (Array.isArray(value)) return value.map(modelOf);
  if (value instanceof Date || value[Symbol.toStringTag]) return `date ${value.toJSON()}`;
  const table = Object.create(null);
  for (const key of Object.keys(value)) table[key] = modelOf(value[key]);
  return table;
}

export const readIndependently = (text) => modelOf(parseWithSmol(text.replace(/^\uFEFF/, "")));

export const isUnder = (path, ancestor) => ancestor.every((step, index) => path[index] === step);

export const valueAt = (data, path) => path.reduce((value, step) => value[step], data);

export function put(data, [step, ...rest], value) {
  if (rest.length > 0 && !Object.hasOwn(data, step)) put(data, [step], Object.create(null));
  if (rest.length > 0) put(data[step], rest, value);
  else Object.defineProperty(data, step, { value, enumerable: true, writable: true, configurable: true });
}

export function remove(data, path) {
  const parent = valueAt(data, path.slice(0, -1));
  if (Array.isArray(parent)) parent.splice(path.at(-1), 1);
  else delete parent[path.at(-1)];
}

export function merge(data, other) {
  for (const [key, value] of Object.entries(other)) {
    if (Object.hasOwn(data, key) && isTable(data[key]) && isTable(value)) merge(data[key], value);
    else put(data, [key], value);
  }
}
