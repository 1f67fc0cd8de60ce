// What happens to an error on its way out of the library.

import { tagOf } from "./display.js";
import { guardStack, TomlError } from "./errors.js";

/** Errors that came out of a caller's own callback, whose stacks show where in it they began. */
const callersErrors = /* @__PURE__ */ new WeakSet<object>();

/** Runs the body of a public function. A `TomlError` gets a stack that starts at that function. */
export function publicCall<Result>(work: () => Result): Result {
  try {
    return guardStack(work);
  } catch (error) {
    throw withStackAbove(error, publicCall);
  }
}

/** The asynchronous twin of {@link publicCall}. The public function has to await it, to be in the stack. */
export async function publicCallAsync<Result>(work: () => Promise<Result>): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    throw withStackAbove(error, publicCallAsync);
  }
}

/**
 * Makes each method and getter of a class a public call, and gives the class. Make its instances through that result:
 * a bundler then keeps this call exactly when it keeps the class.
 */
export function withPublicMethods<Class extends { readonly prototype: object }>(owner: Class): Class {
  const { prototype } = owner;
  for (const [name, { value, get }] of Object.entries(Object.getOwnPropertyDescriptors(prototype))) {
    if (name === "constructor") continue;
    Object.defineProperty(prototype, name, get ? { get: publicMethodOf(get) } : { value: publicMethodOf(value) });
  }
  return owner;
}

function publicMethodOf<Result>(method: (...args: unknown[]) => Result): (...args: unknown[]) => unknown {
  const wrapper =
    tagOf(method) === "AsyncFunction"
      ? async function (this: unknown, ...args: unknown[]): Promise<Result> {
          return await publicCallAsync(async () => method.apply(this, args));
        }
      : function (this: unknown, ...args: unknown[]): Result {
          return publicCall(() => method.apply(this, args));
        };
  // Stack traces show the name.
  return Object.defineProperties(wrapper, { name: { value: method.name }, length: { value: method.length } });
}

/** Runs a caller's callback, and keeps the stack of what it throws or rejects with. */
export function runCallback<Result>(callback: () => Result): Result {
  const rethrow = (error: unknown): never => {
    if (error instanceof TomlError) callersErrors.add(error);
    throw error;
  };
  try {
    const result = callback();
    return isThenable(result) ? (result.then(undefined, rethrow) as Result) : result;
  } catch (error) {
    return rethrow(error);
  }
}

/** Runs the body of a public function that takes no callback, but passes one of its own to another. */
export function withoutCallbacks<Result>(work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    if (error instanceof TomlError) callersErrors.delete(error);
    throw error;
  }
}

/** Whether a value is a promise, of any realm. */
export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as PromiseLike<unknown> | undefined)?.then === "function";
}

function withStackAbove(error: unknown, frame: (work: never) => unknown): unknown {
  // Not every engine has `captureStackTrace`.
  if (error instanceof TomlError && !callersErrors.has(error)) Error.captureStackTrace?.(error, frame);
  return error;
}
