/** Room for the place of any row of the live list or an expected one. */
const PLACES = 2 ** 20;

/** Packs each value with its place into one number, as a typed array sorts several times faster than a comparer. */
function byWholeNumber(places: number[], values: number[], sign: number): number[] | undefined {
  const base = values[places[0] ?? 0] ?? 0;
  const packed = new Float64Array(places.length);
  for (let index = 0; index < places.length; index++) {
    const place = places[index]!;
    const distance = sign * (values[place]! - base);
    if (!Number.isInteger(distance) || !Number.isSafeInteger(distance * PLACES * 2)) return undefined;
    packed[index] = distance * PLACES + place;
  }
  packed.sort();
  return places.map((_, index) => packed[index]! - Math.floor(packed[index]! / PLACES) * PLACES);
}

/** The places of the values in sorted order. Equal ones keep their order, and absent ones come last either way. */
export function sortedPlaces(
  values: readonly (string | number | undefined)[],
  isDescending: boolean,
): number[] {
  const present: number[] = [];
  const absent: number[] = [];
  values.forEach((value, place) => (value === undefined ? absent : present).push(place));
  const sign = isDescending ? -1 : 1;
  const arePackable = typeof values[present[0] ?? 0] === 'number' && values.length <= PLACES;
  const ordered =
    (arePackable && byWholeNumber(present, values as number[], sign)) ||
    present.sort((a, b) => (values[a]! < values[b]! ? -sign : values[a] === values[b] ? 0 : sign));
  return ordered.concat(absent);
}
