// On Windows a virus scanner or an indexer holds a new file for a moment, and calls on it fail meanwhile.

import { systemCodeOf } from "./errors.js";

const PASSING_CODES = ["EPERM", "EBUSY", "EACCES"];
/** They add up to about a second, which outlasts a scan and still lets a real refusal through soon. */
const PAUSES_IN_MILLISECONDS = [5, 10, 20, 40, 80, 160, 320, 400];

/** Makes a system call, and on Windows makes it again for as long as its failure may pass. */
export function withRetries<Result>(call: () => Result): Result {
  for (const pause of process.platform === "win32" ? PAUSES_IN_MILLISECONDS : []) {
    try {
      return call();
    } catch (error) {
      if (!PASSING_CODES.includes(systemCodeOf(error) ?? "")) throw error;
      sleepSync(pause);
    }
  }
  return call();
}

/** Blocks the thread for some milliseconds. */
export function sleepSync(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT)), 0, 0, milliseconds);
}
