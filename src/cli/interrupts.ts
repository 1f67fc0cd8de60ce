// A signal that has a listener waits for the event loop, and one that has none ends the process at once.
// So there is a listener only while nothing can block the loop for long. It holds the signal back during the
// renames, which never yield, and it gives the locks up.

import { commitListeners } from "../node/commit.js";
import { displayNameOf } from "../node/file-paths.js";
import { counted, exitNow, note } from "./output.js";

/** The shell's exit code for each signal. */
const SIGNAL_EXITS = { SIGHUP: 129, SIGINT: 130, SIGTERM: 143 };

let isListening = false;

/** From now on, ends the command cleanly on a signal. */
export function catchInterrupts(): void {
  if (isListening) return;
  isListening = true;
  const written: string[] = [];
  let lastSync: Promise<void> | undefined;
  commitListeners.add((paths, synced) => {
    for (const path of paths) written.push(path);
    lastSync = synced;
  });
  for (const [signal, code] of Object.entries(SIGNAL_EXITS)) {
    process.once(signal, async () => {
      if (lastSync) await lastSync;
      note(
        `Interrupted. ${written.length === 0 ? "No file was written." : `Wrote ${counted(written.length, "file")}:`}`,
      );
      for (const path of written) note(`  ${displayNameOf(path)}`);
      exitNow(code);
    });
  }
}
