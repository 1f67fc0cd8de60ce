// Waiting for locks: in turn within this thread, and by polling between threads and processes.

import { AsyncLocalStorage } from "node:async_hooks";
// The global timers may be a test runner's or a browser's.
import { clearInterval, clearTimeout, setInterval, setTimeout } from "node:timers";
import { present } from "../base/collections/lists.js";
import type { OptionTypes } from "../base/diagnostics/argument-types.js";
import { LOOSE_AMOUNT } from "../base/diagnostics/argument-types.js";
import { TomlError } from "../base/diagnostics/errors.js";
import { withFileErrors } from "./file-errors.js";
import { FileLock } from "./file-lock.js";
import { displayNameOf, targetOf } from "./file-paths.js";
import { mendKilledEdit } from "./killed-edit.js";
import { STALE_MILLISECONDS } from "./lock-owner.js";
import { sleepSync } from "./system-calls.js";

/** Options of every call that takes a lock. */
export interface LockOptions {
  /** How long to wait for one other writer, in milliseconds, before a `file-locked` error. @defaultValue `15000` */
  lockTimeout?: number | undefined;
}

/** The types of {@link LockOptions}. */
export const LOCK_OPTION_TYPES: OptionTypes = { lockTimeout: LOOSE_AMOUNT };

type LockRequest = LockOptions & { readonly create?: boolean | undefined };

/** Longer than it takes for the claim of a dead process on another host to go stale. */
const DEFAULT_TIMEOUT = 15_000;
/** About as long as one small edit. The pause is random, so that two waiters do not keep colliding. */
const LONGEST_PAUSE = 20;
/** Between once and twice this long, a call that has not started waits for one lock while it holds others. */
const SHORTEST_PATIENCE = 200;
const TOUCHES_PER_STALE_PERIOD = 4;

/** One call's turn at one file. Calls that its callback makes share its lock, and take turns among themselves. */
interface Turn {
  readonly lock: FileLock;
  readonly outer: Turn | undefined;
  /** The turns that wait with this one, in order. */
  readonly queue: Turn[];
  readonly innerQueue: Turn[];
  state: "waiting" | "running" | "finished";
  wake?: () => void;
}

interface ThreadLocks {
  readonly held: Set<FileLock>;
  /** For each file, the turns that are inside no other. */
  readonly queues: Map<string, Turn[]>;
  /** The turns that the running callback is inside of, by file. */
  readonly enclosing: AsyncLocalStorage<ReadonlyMap<string, Turn>>;
  heartbeat?: NodeJS.Timeout | undefined;
}

/** Shared by every copy of the package in the thread, so that one never waits for another's caller. */
function threadLocks(): ThreadLocks {
  const key = Symbol.for("tomlwright.turns");
  const global = globalThis as { [key]?: ThreadLocks };
  if (global[key] === undefined) {
    const held = new Set<FileLock>();
    global[key] = { held, queues: new Map(), enclosing: new AsyncLocalStorage() };
    process.on("exit", () => {
      for (const lock of held) lock.release();
    });
  }
  return global[key];
}

/** The locks of one call, by their real files. It may take more while it runs. */
export class LockSet {
  readonly #timeout: number;
  readonly #turns = new Map<string, Turn>();
  readonly #outer = threadLocks().enclosing.getStore();
  /** What the calls of its callback are inside of. */
  readonly #inside = new Map(this.#outer);

  constructor(options: LockOptions) {
    this.#timeout = timeoutOf(options);
  }

  get(target: string): FileLock | undefined {
    return this.#turns.get(target)?.lock;
  }

  /** Waits for one lock. No two calls of this may overlap. */
  async take(target: string, makesFolders: boolean, timeout = this.#timeout): Promise<void> {
    if (this.#turns.has(target)) return;
    const turn = newTurn(target, makesFolders, this.#outer);
    turn.queue.push(turn);
    try {
      for (const pause of pausesUntilRunning(turn, timeout)) await pauseOrWake(turn, pause);
    } catch (error) {
      finish(turn);
      throw error;
    }
    this.#turns.set(target, turn);
    this.#inside.set(target, turn);
  }

  /**
   * Takes the first locks of a call. A project takes its own in any order and cannot give them back, so this one does
   * where it has to wait. That rules out deadlock between the two.
   */
  async takeAll(targets: readonly string[], makesFolders: boolean): Promise<void> {
    const sorted = targets.toSorted();
    for (let awaited = sorted[0]; awaited !== undefined; ) {
      await this.take(awaited, makesFolders);
      awaited = await this.#findBusy(sorted, makesFolders);
      if (awaited !== undefined) await this.release();
    }
  }

  /** Runs work so that the edits which it starts share these locks. */
  run<Result>(work: () => Result): Result {
    return threadLocks().enclosing.run(this.#inside, work);
  }

  async release(): Promise<void> {
    const turns = [...this.#turns.values()];
    this.#turns.clear();
    const ending = turns.filter((turn) => !turn.outer && !turn.innerQueue[0]);
    if (ending.length > 1) {
      for (const turn of ending) turn.state = "finished";
      await Promise.all(ending.map(({ lock }) => lock.startRelease()));
    }
    for (const turn of turns.reverse()) finish(turn);
  }

  /** Takes locks, up to one that is not to be had soon. */
  async #findBusy(targets: readonly string[], makesFolders: boolean): Promise<string | undefined> {
    const patience = Math.min(this.#timeout, SHORTEST_PATIENCE * (1 + Math.random()));
    for (const target of targets) {
      try {
        await this.take(target, makesFolders, patience);
      } catch (error) {
        if (patience === this.#timeout || !(error instanceof TomlError && error.code === "file-locked")) throw error;
        return target;
      }
    }
    return undefined;
  }
}

/** Runs `work` with one file locked. */
export async function withLock<Result>(
  path: string,
  request: LockRequest,
  work: (lock: FileLock) => Result | Promise<Result>,
): Promise<Result> {
  const target = withFileErrors("read", path, () => targetOf(path));
  const locks = new LockSet(request);
  await locks.take(target, Boolean(request.create));
  try {
    return await locks.run(() => work(present(locks.get(target))));
  } finally {
    await locks.release();
  }
}

/** The synchronous twin of {@link withLock}. */
export function withLockSync<Result>(path: string, request: LockRequest, work: (lock: FileLock) => Result): Result {
  const target = withFileErrors("read", path, () => targetOf(path));
  const { enclosing } = threadLocks();
  const turn = newTurn(target, Boolean(request.create), enclosing.getStore());
  if (turn.queue[0] && turn.queue[0].state !== "waiting") {
    throw new TomlError("file-locked", {
      title: `${displayNameOf(path)} is being edited by an asynchronous call, which cannot go on while this one waits`,
      hint: "Nothing was written. Await that call first, or make this one asynchronous too.",
    });
  }
  // Those that wait cannot go on either, so this one goes first.
  turn.queue.unshift(turn);
  try {
    for (const pause of pausesUntilRunning(turn, timeoutOf(request))) sleepSync(pause);
    return enclosing.run(new Map(enclosing.getStore()).set(target, turn), () => work(turn.lock));
  } finally {
    finish(turn);
  }
}

function timeoutOf({ lockTimeout }: LockOptions): number {
  return Number(lockTimeout ?? DEFAULT_TIMEOUT);
}

function newTurn(target: string, makesFolders: boolean, enclosing: ReadonlyMap<string, Turn> | undefined): Turn {
  const { queues } = threadLocks();
  let outer = enclosing?.get(target);
  while (outer?.state === "finished") outer = outer.outer;
  const queue = outer?.innerQueue ?? queues.get(target) ?? [];
  if (outer === undefined) queues.set(target, queue);
  const lock = outer?.lock ?? new FileLock(target, makesFolders);
  return { lock, outer, queue, innerQueue: [], state: "waiting" };
}

function pauseOrWake(turn: Turn, milliseconds: number): Promise<void> {
  return new Promise((resume) => {
    const timer = setTimeout(resume, milliseconds);
    turn.wake = (): void => {
      clearTimeout(timer);
      resume();
    };
  });
}

/** Gives the pauses to make until nothing is in the way, and then records the lock as held. */
function* pausesUntilRunning(turn: Turn, lockTimeout: number): Generator<number> {
  const { lock, queue, outer } = turn;
  const findObstacle = (): unknown => (queue[0] !== turn ? queue[0] : outer ? undefined : lock.tryAcquire());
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
  turn.state = "running";
  if (outer) return;
  const state = threadLocks();
  state.held.add(lock);
  state.heartbeat ??= setInterval(() => {
    for (const each of state.held) each.touch();
  }, STALE_MILLISECONDS / TOUCHES_PER_STALE_PERIOD).unref();
  mendKilledEdit(lock);
}

/** A turn keeps its place until the calls that its callback started have finished too. */
function finish(turn: Turn): void {
  const { lock, queue, outer } = turn;
  turn.state = "finished";
  if (turn.innerQueue.length > 0) return;
  queue.splice(queue.indexOf(turn), 1);
  queue[0]?.wake?.();
  if (outer?.state === "finished") finish(outer);
  if (outer) return;

  const state = threadLocks();
  lock.release();
  state.held.delete(lock);
  if (queue.length === 0) state.queues.delete(lock.target);
  if (state.held.size > 0) return;
  clearInterval(state.heartbeat);
  state.heartbeat = undefined;
}
