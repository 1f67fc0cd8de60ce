// Visitors that give a promise. `visit` cannot wait for them, so a call that writes the document does.
//
//   editFile(file, (doc) => { doc.visit(async (node) => doc.set(node, await latest(node))); })

import { FUNCTION } from "./argument-types.js";
import { checkArgument } from "./arguments.js";
import { tagOf } from "./display.js";
import { invalidArgument } from "./errors.js";
import { isThenable, runCallback } from "./public-call.js";

/** What a visitor has given. The promise of an `async` one is ours alone; any other the caller may hold and handle. */
interface VisitorPromise {
  readonly promise: PromiseLike<unknown>;
  readonly mayBeHeld: boolean;
}

/** For each document that a call is about to write, the promises that its visitors have given. */
const visitorsPromises = /* @__PURE__ */ new WeakMap<object, VisitorPromise[]>();

/** A caller's visitor, as one whose promises are noted. None is marked as handled here, so a rejection still shows. */
export function watchedVisitor<Node extends { readonly path: readonly unknown[] }>(
  document: object,
  visitor: (node: Node) => unknown,
): (node: Node) => unknown {
  checkArgument("visitor", visitor, FUNCTION);
  const mayBeHeld = tagOf(visitor) !== "AsyncFunction";
  const visit = mayBeHeld ? visitor : refusingLateSkips(visitor);
  return (node) => {
    let result: unknown;
    runCallback(() => {
      result = visit(node);
    });
    if (isThenable(result)) visitorsPromises.get(document)?.push({ promise: result, mayBeHeld });
    return result;
  };
}

/** Waits for the visitors of the documents that a call is about to write. */
export class VisitorWatch {
  readonly #documents: object[] = [];
  readonly #promises: VisitorPromise[] = [];

  add(document: object): void {
    this.#documents.push(document);
    visitorsPromises.set(document, this.#promises);
  }

  /** Runs a caller's edit, and waits for it and for the visitors that it started. */
  async run<Result>(edit: () => Result): Promise<Awaited<Result>> {
    const promises = this.#promises;
    try {
      const given = runCallback(edit);
      const result = await given;
      const handled = new Set(
        isThenable(given) ? await settledAmong(promises.filter(({ mayBeHeld }) => mayBeHeld)) : [],
      );
      // A visitor may start another visit.
      while (promises.length > 0)
        await runCallback(() => Promise.all(promises.splice(0).map((each) => handled.has(each) || each.promise)));
      return result;
    } finally {
      promises.length = 0;
    }
  }

  end(): void {
    for (const document of this.#documents.splice(0)) visitorsPromises.delete(document);
  }
}

/** Those that have settled by now. The caller has dealt with each failure among them, or the runtime has reported it. */
async function settledAmong(promises: readonly VisitorPromise[]): Promise<VisitorPromise[]> {
  if (promises.length === 0) return [];
  // A runtime reports an unhandled rejection between two tasks, and the look at a promise counts as handling it.
  await new Promise((resolve) => setTimeout(resolve));
  const settled: VisitorPromise[] = [];
  for (const each of promises) {
    const note = (): number => settled.push(each);
    each.promise.then(note, note);
  }
  await undefined;
  return [...settled];
}

/** Runs a caller's edit for a synchronous call. A visitor's edit that comes too late ends in an unhandled rejection. */
export function editWithoutWaiting<Document extends object>(
  document: Document,
  edit: (document: Document) => unknown,
): void {
  const promises: VisitorPromise[] = [];
  visitorsPromises.set(document, promises);
  try {
    edit(document);
  } finally {
    visitorsPromises.delete(document);
  }
  if (promises.length === 0) return;
  const written = String(document);
  void Promise.all(promises.map(({ promise }) => promise)).then(() => {
    if (String(document) === written) return;
    throw invalidArgument("A visitor edited after an `await`, too late to be written", "Await what it needs first.");
  });
}

/** The promise of a visitor whose `"skip"` came after the children had been visited is rejected. */
function refusingLateSkips<Node extends { readonly path: readonly unknown[] }>(
  visitor: (node: Node) => unknown,
): (node: Node) => unknown {
  let previous = { depth: Infinity, wasEntered: false };
  return async (node) => {
    const current = { depth: node.path.length, wasEntered: false };
    previous.wasEntered = current.depth > previous.depth;
    previous = current;
    if ((await visitor(node)) !== "skip" || !current.wasEntered) return;
    throw invalidArgument('An `async` visitor cannot give "skip": the children were visited', "Make it synchronous.");
  };
}
