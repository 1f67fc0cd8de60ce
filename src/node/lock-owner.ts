// The owner of a lock is written in the name of its claim: host-pid-start-serial.

import { readFileSync, readlinkSync, statSync } from "node:fs";
import { hostname } from "node:os";
import { attempt, systemCodeOf } from "./errors.js";

/** A process on another host cannot be asked, so it must touch its claims more often than this. */
export const STALE_MILLISECONDS = 10_000;

/** In `/proc/PID/stat`, counted from after the command's name. */
const STAT_FIELDS = { state: 0, startTime: 19 };

let host: string | undefined;

/** A short name for text of any length (FNV-1a). Two files that share one merely wait for each other. */
export function shortNameOf(text: string): string {
  let hash = 0xcbf29ce484222325n;
  for (const byte of Buffer.from(text)) hash = BigInt.asUintN(64, (hash ^ BigInt(byte)) * 0x100000001b3n);
  return hash.toString(36);
}

/** A name for a claim by this process that no other claim has. */
export function newClaimName(): string {
  const serial = Math.random().toString(36).slice(2);
  return [ownHost(), process.pid, statusOf(process.pid)?.[STAT_FIELDS.startTime] ?? "", serial].join("-");
}

/** Whether the process that made a claim is gone. */
export function isAbandoned(name: string, path: string): boolean {
  const [claimHost, pid, startTime] = name.split("-");
  if (claimHost !== ownHost()) return Date.now() - (attempt(() => statSync(path).mtimeMs) ?? 0) > STALE_MILLISECONDS;
  const status = statusOf(Number(pid));
  // A killed process lingers as a zombie until its parent looks, and its number may be given out again.
  if (status) return status[STAT_FIELDS.state] === "Z" || status[STAT_FIELDS.startTime] !== startTime;
  try {
    return !process.kill(Number(pid), 0);
  } catch (error) {
    return systemCodeOf(error) !== "EPERM";
  }
}

/** Containers on one host may share its name, but not its process numbers. */
function ownHost(): string {
  host ??= shortNameOf(hostname() + (attempt(() => readlinkSync("/proc/self/ns/pid")) ?? ""));
  return host;
}

function statusOf(pid: number): string[] | undefined {
  const line = attempt(() => readFileSync(`/proc/${pid}/stat`, "utf8"));
  return line?.slice(line.lastIndexOf(")") + ") ".length).split(" ");
}
