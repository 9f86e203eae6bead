import type { ReactElement } from 'react';
import { hexWords, type Hex } from '../../shared/hex';

/** Monospace, grouped by 16-bit word. */
export function HexText({ hex }: { hex: Hex }): ReactElement {
  return <span className="hex">{hexWords(hex).join(' ')}</span>;
}
