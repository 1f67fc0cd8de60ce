// Lets `console.log` and test runners see the content of documents and nodes, whose own fields are private.

/** The function that Node hands to an object which shows itself. Vitest hands over none. */
type Inspect = (value: unknown, options: object) => string;

/**
 * Gives a class its description, once it has an instance. As a member with a computed name, the
 * description would make bundlers keep the class, and all the editor, in a program that only parses.
 */
export function describeInstances<Instance extends object>(
  prototype: Instance,
  describe: (instance: Instance, show: ((value: unknown) => string) | undefined) => string,
): void {
  const key = Symbol.for("nodejs.util.inspect.custom");
  if (Object.hasOwn(prototype, key)) return;
  Object.defineProperty(prototype, key, {
    value(this: Instance, _depth: number, options: object, inspect: Inspect | undefined): string {
      return describe(this, typeof inspect === "function" ? (value) => inspect(value, options) : undefined);
    },
  });
}

/** The descriptor of a computed field that deep equality compares, which it does only for own, enumerable ones. */
export function comparedField<Instance>(read: (instance: Instance) => unknown): PropertyDescriptor {
  return {
    enumerable: true,
    get(this: Instance): unknown {
      return read(this);
    },
  };
}
