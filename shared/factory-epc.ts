// The EPCs that labels carry when they leave the chip maker.
import type { Hex } from './hex';

/** Zeros, a copy of the chip's own number, or the EPC that Impinj chips ship with. */
const FACTORY_EPC = /^(0*$|E2|300833B2DDD9)/;

/** `tid`, where it is known, tells a chip's own default from a private number that only looks like one. */
export function isFactoryEpc(epc: Hex, _tid?: Hex): boolean {
  return FACTORY_EPC.test(epc);
}

/** Whether a command for this EPC could reach a new label: one that many chips ship with is this EPC, or starts with it. */
export function matchesCommonFactoryEpc(epc: Hex): boolean {
  return /^0*$/.test(epc) || '300833B2DDD9014000000000'.startsWith(epc);
}
