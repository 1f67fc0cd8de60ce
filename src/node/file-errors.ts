import { printable } from "../base/diagnostics/display.js";
import { TomlError } from "../base/diagnostics/errors.js";

const REASONS: Record<string, string> = {
  ENOENT: "there is no such file or folder",
  ENOTDIR: "part of its path is not a folder",
  EISDIR: "it is a directory",
  EACCES: "permission is denied",
  EPERM: "permission is denied",
  EROFS: "the file system is read-only",
  ENOSPC: "the disk is full",
  EDQUOT: "the disk quota is used up",
  EFBIG: "it would pass the limit on file size",
  ELOOP: "its symbolic links form a loop",
  ENAMETOOLONG: "the name is too long",
};

/** The `code` of a system error. It goes by the shape, because under a test runner Node's `Error` is not ours. */
export function systemCodeOf(error: unknown): string | undefined {
  const { syscall, code } = (error ?? {}) as NodeJS.ErrnoException;
  return syscall === undefined ? undefined : code;
}

/** A system error in plain words, with the file's name. Any other error is given back as it is. */
export function fileError(action: "read" | "write", file: string, cause: unknown): unknown {
  const code = systemCodeOf(cause);
  if (code === undefined) return cause;
  const title = `Cannot ${action} ${printable(file)}: ${REASONS[code] ?? (cause as Error).message}`;
  return new TomlError(`${action}-failed`, {
    title,
    hint: action === "write" ? "The file is as it was." : undefined,
    cause,
  });
}

/** Runs work on a file, and puts its system errors in plain words. */
export function withFileErrors<Result>(action: "read" | "write", file: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw fileError(action, file, error);
  }
}

/** Runs a system call that may well fail, and gives `undefined` if it does. */
export function attempt<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch (error) {
    if (systemCodeOf(error) === undefined) throw error;
    return undefined;
  }
}

/** Whether a system call that may well fail does not. */
export function succeeds(call: () => void): boolean {
  return attempt(() => [call()]) !== undefined;
}

/** Whether a system error says that a path leads to nothing. */
export function isAbsence(error: unknown): boolean {
  return ["ENOENT", "ENOTDIR", "ELOOP"].includes(systemCodeOf(error) ?? "");
}
