// Lets `console.log` show the content of documents and nodes, without an import from Node.

/** The function that Node hands to an object which shows itself. */
type Inspect = (value: unknown, options: object) => string;

/**
 * Gives a class its description, once it has an instance. As a member with a computed name, the
 * description would make bundlers keep the class, and all the editor, in a program that only parses.
 */
export function describeInstances<Instance extends object>(
  prototype: Instance,
  describe: (instance: Instance, show: (value: unknown) => string) => string,
): void {
  const key = Symbol.for("nodejs.util.inspect.custom");
  if (Object.hasOwn(prototype, key)) return;
  Object.defineProperty(prototype, key, {
    value(this: Instance, _depth: number, options: object, inspect: Inspect): string {
      return describe(this, (value) => inspect(value, options));
    },
  });
}
