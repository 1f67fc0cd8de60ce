import type { Stats } from "node:fs";
import { attempt, succeeds } from "./errors.js";

const UNCHANGED_OWNER = -1;

/** Gives a new file or folder an owner. Only root can give one away, but any member of its group can keep that. */
export function keepOwner(chown: (uid: number, gid: number) => void, { uid, gid }: Pick<Stats, "uid" | "gid">): void {
  if (!succeeds(() => chown(uid, gid))) attempt(() => chown(UNCHANGED_OWNER, gid));
}
