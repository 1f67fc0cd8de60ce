// A signal that has a listener waits for the event loop, and one that has none ends the process at once.
// So there is a listener only while nothing can block the loop for long. It holds the signal back during the
// renames, which never yield, and it gives the locks up.

import { counted, exitNow, note } from "./output.js";

/** The shell's exit code for each signal. */
const SIGNAL_EXITS = { SIGHUP: 129, SIGINT: 130, SIGTERM: 143 };

const written: string[] = [];
let isListening = false;

/** From now on, ends the command cleanly on a signal. */
export function catchInterrupts(): void {
  if (isListening) return;
  isListening = true;
  for (const [signal, code] of Object.entries(SIGNAL_EXITS)) {
    process.once(signal, () => {
      note(
        `Interrupted. ${written.length === 0 ? "No file was written." : `Wrote ${counted(written.length, "file")}:`}`,
      );
      for (const name of written) note(`  ${name}`);
      exitNow(code);
    });
  }
}

/** Records a file for the message of an interrupt. */
export function noteWritten(name: string): void {
  written.push(name);
}
