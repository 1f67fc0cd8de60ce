// Writes several files, all of them or none.

import { unlinkSync } from "node:fs";
import { dirname, relative } from "node:path";
import { TomlError } from "../diagnostics/errors.js";
import { attempt, withFileErrors } from "./errors.js";
import { writeFileList } from "./killed-edit.js";
import { displayNameOf } from "./paths.js";
import { withRetries } from "./retry.js";
import type { StagedWrite } from "./staged-write.js";
import { syncFolder } from "./sync-folder.js";

/** Enough to keep Node's four I/O threads busy, and far below any limit on open files. */
const FILES_PREPARED_AT_ONCE = 16;

/** Commits every write, or none. Nothing is awaited from the first rename on. */
export async function commitAll(all: readonly StagedWrite[]): Promise<void> {
  const writes = all.filter(({ isNeeded }) => isNeeded);
  const [first, second] = writes;
  if (first === undefined || second === undefined) {
    first?.commit();
    return;
  }
  const list = withFileErrors("write", first.path, () => first.lock.temporaryPath());
  await prepareAll(writes, list);
  const plans = writes.map(({ plan }) => plan);
  withFileErrors("write", first.path, () => writeFileList(list, plans));
  try {
    renameAll(writes);
  } finally {
    for (const folder of new Set(plans.map(({ target }) => dirname(target)))) syncFolder(folder);
    attempt(() => withRetries(() => unlinkSync(list)));
  }
}

async function prepareAll(writes: readonly StagedWrite[], list: string): Promise<void> {
  const waiting = writes.values();
  const failures: unknown[] = [];
  const prepareSome = async (): Promise<void> => {
    for (const write of waiting) {
      if (failures.length > 0) return;
      await write.prepare(relative(write.lock.folder, list)).catch((error: unknown) => failures.push(error));
    }
  };
  await Promise.all(Array.from({ length: FILES_PREPARED_AT_ONCE }, prepareSome));
  if (failures.length > 0) throw failures[0];
}

function renameAll(writes: readonly StagedWrite[]): void {
  const done: StagedWrite[] = [];
  try {
    for (const write of writes) {
      write.rename();
      done.push(write);
    }
  } catch (cause) {
    const stuck = done.filter((write) => {
      try {
        write.undo();
        return false;
      } catch {
        return true;
      }
    });
    if (stuck.length === 0) throw cause;
    const names = stuck.map(({ path }) => displayNameOf(path)).join(", ");
    const title = `One file could not be written, and these could not be put back: ${names}`;
    throw new TomlError("write-failed", { title, hint: "They hold their new text.", cause });
  }
}
