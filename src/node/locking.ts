// Waiting for locks: in turn within this process, and by polling between processes.

import { AsyncLocalStorage } from "node:async_hooks";
import { invalidArgument, TomlError } from "../diagnostics/errors.js";
import { withFileErrors } from "./errors.js";
import { FileLock } from "./file-lock.js";
import { STALE_MILLISECONDS } from "./lock-owner.js";
import { displayNameOf, targetOf } from "./paths.js";

/** Options of every call that takes a lock. */
export interface LockOptions {
  /** How long to wait for one other writer, in milliseconds, before a `file-locked` error. @defaultValue `15000` */
  lockTimeout?: number | undefined;
}

/** The held locks, by the path that each was asked for. */
export type Locks = ReadonlyMap<string, FileLock>;

type Request = LockOptions & { readonly create?: boolean | undefined };

/** Longer than it takes for the claim of a dead process on another host to go stale. */
const DEFAULT_TIMEOUT = 15_000;
/** About as long as one small edit. The pause is random, so that two waiters do not keep colliding. */
const LONGEST_PAUSE = 20;
const TOUCHES_PER_STALE_PERIOD = 4;

interface ProcessLocks {
  readonly held: Map<string, FileLock>;
  /** For each file, the calls that want it, in order. The first one's turn has come. */
  readonly queues: Map<string, object[]>;
  /** The locks that the running callback is inside of. */
  readonly enclosing: AsyncLocalStorage<readonly FileLock[]>;
  heartbeat?: NodeJS.Timeout | undefined;
}

/** Shared by every copy of the package in the process, so that one never waits for another's caller. */
function processLocks(): ProcessLocks {
  const key = Symbol.for("tomlwright.locks");
  const global = globalThis as { [key]?: ProcessLocks };
  if (global[key] === undefined) {
    const held = new Map<string, FileLock>();
    global[key] = { held, queues: new Map(), enclosing: new AsyncLocalStorage() };
    process.on("exit", () => {
      for (const lock of held.values()) lock.release();
    });
  }
  return global[key];
}

/** Runs `work` with files locked. They are taken in one order everywhere, which rules out deadlock. */
export async function withLocks<Result>(
  paths: readonly string[],
  request: Request,
  work: (locks: Locks) => Result | Promise<Result>,
): Promise<Result> {
  const { held, enclosing } = processLocks();
  const outer = (enclosing.getStore() ?? []).filter((lock) => held.get(lock.target) === lock);
  const byTarget = new Map(outer.map((lock) => [lock.target, lock]));
  const targets = paths.map((path) => ({ path, target: withFileErrors("read", path, () => targetOf(path)) }));
  const own: FileLock[] = [];
  const locks = new Map<string, FileLock>();
  try {
    for (const { path, target } of targets.sort((a, b) => (a.target < b.target ? -1 : 1))) {
      let lock = byTarget.get(target);
      if (lock === undefined) {
        lock = new FileLock(target, request.create ?? false);
        own.push(lock);
        await acquireInTurn(lock, request);
        byTarget.set(target, lock);
      }
      locks.set(path, lock);
    }
    return await enclosing.run([...byTarget.values()], work, locks);
  } finally {
    for (const lock of own.reverse()) release(lock);
  }
}

/** The synchronous twin of {@link withLocks}, for one file. */
export function withLockSync<Result>(path: string, request: Request, work: (locks: Locks) => Result): Result {
  const target = withFileErrors("read", path, () => targetOf(path));
  // A holder in this process cannot go on while this call waits. It will see the change before it writes.
  const shared = processLocks().held.get(target);
  if (shared) return work(new Map([[path, shared]]));
  const lock = new FileLock(target, request.create ?? false);
  try {
    for (const pause of pausesUntilAcquired(lock, request, () => lock.tryAcquire())) {
      Atomics.wait(new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT)), 0, 0, pause);
    }
    return work(new Map([[path, lock]]));
  } finally {
    release(lock);
  }
}

const wakers = new WeakMap<object, () => void>();

async function acquireInTurn(lock: FileLock, request: Request): Promise<void> {
  const { queues } = processLocks();
  const queue = queues.get(lock.target) ?? [];
  queues.set(lock.target, queue);
  queue.push(lock);
  const findObstacle = (): unknown => (queue[0] === lock ? lock.tryAcquire() : queue[0]);
  for (const pause of pausesUntilAcquired(lock, request, findObstacle)) {
    await new Promise<void>((wake) => {
      wakers.set(lock, wake);
      setTimeout(wake, pause);
    });
  }
}

/** Gives the pauses to make until nothing is in the way, and then records the lock as held. */
function* pausesUntilAcquired(lock: FileLock, request: Request, findObstacle: () => unknown): Generator<number> {
  const { lockTimeout = DEFAULT_TIMEOUT } = request;
  if (!(lockTimeout >= 0)) throw invalidArgument("`lockTimeout` must be a number of milliseconds, 0 or more");
  // Each writer gets the whole time, so that a long queue which moves is no error.
  const deadlines = new Map<unknown, number>();
  for (let obstacle = findObstacle(); obstacle !== undefined; obstacle = findObstacle()) {
    const deadline = deadlines.get(obstacle) ?? Date.now() + lockTimeout;
    deadlines.set(obstacle, deadline);
    if (Date.now() >= deadline) {
      throw new TomlError("file-locked", {
        title: `${displayNameOf(lock.target)} is still being edited by another writer after ${lockTimeout} ms`,
        hint: `Nothing was written. Try again when it has finished.${typeof obstacle === "string" ? ` Its claim is ${obstacle}` : ""}`,
      });
    }
    yield Math.random() * LONGEST_PAUSE;
  }
  const state = processLocks();
  state.held.set(lock.target, lock);
  state.heartbeat ??= setInterval(() => {
    for (const each of state.held.values()) each.touch();
  }, STALE_MILLISECONDS / TOUCHES_PER_STALE_PERIOD).unref();
}

function release(lock: FileLock): void {
  const state = processLocks();
  lock.release();
  if (state.held.get(lock.target) === lock) state.held.delete(lock.target);
  if (state.held.size === 0) {
    clearInterval(state.heartbeat);
    state.heartbeat = undefined;
  }
  const queue = state.queues.get(lock.target) ?? [];
  if (queue.includes(lock)) queue.splice(queue.indexOf(lock), 1);
  if (queue[0]) wakers.get(queue[0])?.();
  else state.queues.delete(lock.target);
}
