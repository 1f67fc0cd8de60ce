const QUIET_MILLISECONDS = 500;
const REDRAW_MILLISECONDS = 100;
const CLEAR_LINE = "\r\x1b[K";

/** A counter on standard error, shown only on a terminal and only once a run has taken a while. */
export class Progress {
  #nextDraw = Date.now() + QUIET_MILLISECONDS;
  #isShown = false;

  /** Shows that `done` of `total` files are through a stage. */
  show(stage: string, done: number, total: number): void {
    if (Date.now() < this.#nextDraw || !process.stderr.isTTY) return;
    this.#nextDraw = Date.now() + REDRAW_MILLISECONDS;
    this.#isShown = true;
    process.stderr.write(`${CLEAR_LINE}${stage} ${done}/${total}`);
  }

  /** Frees the line for other output. */
  clear(): void {
    if (this.#isShown) process.stderr.write(CLEAR_LINE);
    this.#isShown = false;
  }
}
