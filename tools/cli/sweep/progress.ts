/** A progress bar, on a terminal only. */

const BAR_WIDTH = 30;

type Screen = Pick<NodeJS.WriteStream, "isTTY" | "columns" | "write">;

function formatDuration(seconds: number): string {
  if (seconds < 100) return `${Math.ceil(seconds)} s`;
  return seconds < 6000 ? `${Math.round(seconds / 60)} min` : `${(seconds / 3600).toFixed(1)} h`;
}

export class Progress {
  readonly #start = performance.now();
  readonly #screen: Screen | undefined;
  #finished = 0;
  #failed = 0;

  constructor(
    stream: Screen,
    readonly total: number,
    /** Points that an earlier run finished. */
    readonly stored: number,
  ) {
    this.#screen = stream.isTTY && process.env.TERM !== "dumb" && stored < total ? stream : undefined;
    this.#draw();
  }

  advance(failed: boolean): void {
    this.#finished++;
    if (failed) this.#failed++;
    this.#draw();
  }

  clear(): void {
    this.#screen?.write("\r\x1b[K");
  }

  #draw(): void {
    if (!this.#screen) return;
    const done = this.stored + this.#finished;
    const bar = "#".repeat(Math.floor((BAR_WIDTH * done) / this.total)).padEnd(BAR_WIDTH, "-");
    const secondsEach = (performance.now() - this.#start) / 1000 / this.#finished;
    const parts = [`[${bar}] ${done}/${this.total}`];
    if (this.#failed > 0) parts.push(`${this.#failed} failed`);
    if (this.#finished > 0) parts.push(`about ${formatDuration(secondsEach * (this.total - done))} left`);
    // A line that wrapped could not be drawn over.
    this.#screen.write(`\r${parts.join(", ").slice(0, (this.#screen.columns || 80) - 1)}\x1b[K`);
  }
}
