// What the manuals say of each model. A set command cannot be tried without changing the reader, so this is where
// the studio starts. It is only a hint: what the reader answers always comes first.
import type { Feature } from './capabilities';

export interface ModelHint {
  lacks: readonly Feature[];
  powerMw: { min: number; max: number };
  ioLines: number;
}

const OLDER: Feature[] = ['regulation', 'clock', 'matching', 'login'];
const OLDER_MODULE: Feature[] = [...OLDER, 'network', 'serial'];
const OLDER_DESKTOP: Feature[] = [...OLDER, 'network', 'sourcePort'];

type Row = [model: RegExp, lacks: Feature[], minMw?: number, maxMw?: number, ioLines?: number];

const ROWS: Row[] = [
  [/^A528/, OLDER_MODULE, 10, 500],
  [/^R1240/, OLDER_MODULE, 10, 500],
  [/^R1260E/, [...OLDER_DESKTOP, 'carrier'], 10, 200],
  [/^R12[36]0/, OLDER_DESKTOP, 10, 200],
  [/^R12[57]0/, OLDER_DESKTOP, 10, 500],
  [/^R1170/, OLDER_DESKTOP],
  [/^R430[01]/, [...OLDER, 'sourcePort'], 10, 1600, 13],
  [/^R432/, [], 14, 1400],
  [/^R3100/, ['network'], 10, 316],
  [/^R710/, ['network'], 10, 1000],
  [/^A941/, ['sourcePort', 'carrier', 'matching', 'login']],
];

export function hintFor(model: string): ModelHint {
  const [, lacks = [], min = 10, max = 2000, ioLines = 4] = ROWS.find(([name]) => name.test(model)) ?? [];
  return { lacks, powerMw: { min, max }, ioLines };
}
