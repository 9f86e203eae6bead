export function percentile(values: number[], rank: number) {
  return [...values].sort((a, b) => a - b)[Math.max(0, Math.ceil((rank / 100) * values.length) - 1)];
}

/** A missed target is reported, not failed: it may be the machine. A wrong count fails. */
export function verdict(isMet: boolean, target: string) {
  return `target ${target}: ${isMet ? 'met' : 'MISSED'}`;
}

export function runBenchmark(measure: () => Promise<void>) {
  measure().then(
    () => process.exit(0),
    (error) => {
      console.error(error);
      process.exit(1);
    },
  );
}
