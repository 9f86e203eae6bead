export function mwToDbm(milliwatts: number): number {
  return 10 * Math.log10(milliwatts);
}

export function dbmToMw(dbm: number): number {
  return 10 ** (dbm / 10);
}
