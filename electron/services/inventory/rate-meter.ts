const WINDOW_MS = 1500;

/** Turns running totals into rates over the last moment. */
export class RateMeter {
  private samples: { timeMs: number; totals: number[] }[] = [];

  /** Per second, for each total. */
  sample(timeMs: number, totals: number[]): number[] {
    this.samples.push({ timeMs, totals });
    while (this.samples.length > 2 && timeMs - this.samples[1]!.timeMs >= WINDOW_MS) this.samples.shift();
    const oldest = this.samples[0]!;
    const seconds = (timeMs - oldest.timeMs) / 1000;
    return totals.map((total, index) =>
      seconds > 0 ? Math.round((total - (oldest.totals[index] ?? 0)) / seconds) : 0,
    );
  }

  reset(): void {
    this.samples = [];
  }
}
