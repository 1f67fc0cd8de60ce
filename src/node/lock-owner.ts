// The owner of a lock is written in the name of its claim: host-id-start-serial. Where there is a `/proc`, the
// id is a thread's, so that the claim of a terminated worker is known for dead. Elsewhere it is the process's.

import { readFileSync, readlinkSync, statSync } from "node:fs";
import { hostname } from "node:os";
import { basename } from "node:path";
import { attempt, systemCodeOf } from "./file-errors.js";

/** An owner that the system cannot vouch for must touch its claims more often than this. */
export const STALE_MILLISECONDS = 10_000;

/** In `/proc/ID/stat`, counted from after the command's name. */
const STAT_FIELDS = { state: 0, startTime: 19 };

let host: string | undefined;
let owner: string | undefined;

/** A short name for text of any length (FNV-1a). Two files that share one merely wait for each other. */
export function shortNameOf(text: string): string {
  let hash = 0xcbf29ce484222325n;
  for (const byte of Buffer.from(text)) hash = BigInt.asUintN(64, (hash ^ BigInt(byte)) * 0x100000001b3n);
  return hash.toString(36);
}

/** A name for a claim by this thread that no other claim has. */
export function newClaimName(): string {
  if (owner === undefined) {
    const thread = Number(basename(attempt(() => readlinkSync("/proc/thread-self")) ?? ""));
    const startTime = statusOf(thread)?.[STAT_FIELDS.startTime];
    owner = [ownHost(), startTime === undefined ? process.pid : thread, startTime ?? ""].join("-");
  }
  return `${owner}-${Math.random().toString(36).slice(2)}`;
}

/** Whether the thread that made a claim is gone. */
export function isAbandoned(name: string, path: string): boolean {
  const [claimHost, id, startTime] = name.split("-");
  if (claimHost === ownHost()) {
    const status = startTime ? statusOf(Number(id)) : undefined;
    // A killed process lingers as a zombie until its parent looks, and its number may be given out again.
    if (status) return status[STAT_FIELDS.state] === "Z" || status[STAT_FIELDS.startTime] !== startTime;
    if (!isRunning(Number(id))) return true;
  }
  // A clock that was set back must not keep a claim fresh for good.
  return Math.abs(Date.now() - (attempt(() => statSync(path).mtimeMs) ?? 0)) > STALE_MILLISECONDS;
}

function isRunning(id: number): boolean {
  try {
    return process.kill(id, 0);
  } catch (error) {
    return systemCodeOf(error) === "EPERM";
  }
}

/** Containers on one host may share its name, but not its process numbers. */
function ownHost(): string {
  host ??= shortNameOf(hostname() + (attempt(() => readlinkSync("/proc/self/ns/pid")) ?? ""));
  return host;
}

function statusOf(id: number): string[] | undefined {
  const line = attempt(() => readFileSync(`/proc/${id}/stat`, "utf8"));
  return line?.slice(line.lastIndexOf(")") + ") ".length).split(" ");
}
