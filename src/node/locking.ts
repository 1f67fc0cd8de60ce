// Waiting for locks: in turn within this thread, and by polling between threads and processes.

import { AsyncLocalStorage } from "node:async_hooks";
// The global timers may be a test runner's or a browser's.
import { clearInterval, clearTimeout, setInterval, setTimeout } from "node:timers";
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

/** The held locks, by the path that each was asked for. */
export type Locks = ReadonlyMap<string, FileLock>;

type LockRequest = LockOptions & { readonly create?: boolean | undefined };

/** Longer than it takes for the claim of a dead process on another host to go stale. */
const DEFAULT_TIMEOUT = 15_000;
/** About as long as one small edit. The pause is random, so that two waiters do not keep colliding. */
const LONGEST_PAUSE = 20;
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

/** Runs `work` with files locked. They are taken in one order everywhere, which rules out deadlock. */
export async function withLocks<Result>(
  paths: readonly string[],
  request: LockRequest,
  work: (locks: Locks) => Result | Promise<Result>,
): Promise<Result> {
  const targets = paths.map((path) => ({ path, target: withFileErrors("read", path, () => targetOf(path)) }));
  const turns = new Map<string, Turn>();
  const locks = new Map<string, FileLock>();
  try {
    for (const { path, target } of targets.sort((a, b) => (a.target < b.target ? -1 : 1))) {
      const turn = turns.get(target) ?? newTurn(target, request);
      locks.set(path, turn.lock);
      if (turns.has(target)) continue;
      turns.set(target, turn);
      turn.queue.push(turn);
      for (const pause of pausesUntilRunning(turn, request)) await pauseOrWake(turn, pause);
    }
    return await runInside(turns, () => work(locks));
  } finally {
    const ending = [...turns.values()].filter((turn) => turn.state === "running" && !turn.outer && !turn.innerQueue[0]);
    if (ending.length > 1) {
      for (const turn of ending) turn.state = "finished";
      await Promise.all(ending.map(({ lock }) => lock.startRelease()));
    }
    for (const turn of [...turns.values()].reverse()) finish(turn);
  }
}

/** The synchronous twin of {@link withLocks}, for one file. */
export function withLockSync<Result>(path: string, request: LockRequest, work: (locks: Locks) => Result): Result {
  const target = withFileErrors("read", path, () => targetOf(path));
  const turn = newTurn(target, request);
  if (turn.queue[0] && turn.queue[0].state !== "waiting") {
    throw new TomlError("file-locked", {
      title: `${displayNameOf(path)} is being edited by an asynchronous call, which cannot go on while this one waits`,
      hint: "Nothing was written. Await that call first, or make this one asynchronous too.",
    });
  }
  // Those that wait cannot go on either, so this one goes first.
  turn.queue.unshift(turn);
  try {
    for (const pause of pausesUntilRunning(turn, request)) sleepSync(pause);
    return runInside(new Map([[target, turn]]), () => work(new Map([[path, turn.lock]])));
  } finally {
    finish(turn);
  }
}

function newTurn(target: string, request: LockRequest): Turn {
  const { queues, enclosing } = threadLocks();
  let outer = enclosing.getStore()?.get(target);
  while (outer?.state === "finished") outer = outer.outer;
  const queue = outer?.innerQueue ?? queues.get(target) ?? [];
  if (outer === undefined) queues.set(target, queue);
  const lock = outer?.lock ?? new FileLock(target, request.create ?? false);
  return { lock, outer, queue, innerQueue: [], state: "waiting" };
}

function runInside<Result>(turns: ReadonlyMap<string, Turn>, work: () => Result): Result {
  const { enclosing } = threadLocks();
  return enclosing.run(new Map([...(enclosing.getStore() ?? []), ...turns]), work);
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
function* pausesUntilRunning(turn: Turn, request: LockRequest): Generator<number> {
  const lockTimeout = Number(request.lockTimeout ?? DEFAULT_TIMEOUT);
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
