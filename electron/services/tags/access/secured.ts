import { WORD } from '../../../../shared/gen2';
import { hasAccessPassword } from '../../../../shared/locks';
import { NXP_CONFIG } from '../../../../shared/nxp';
import { unlessRefused } from '../../../../shared/reader-errors';
import type { Grip } from './grip';
import { TID_HEADER, type WordSpan } from './reads';

export const PASSWORD_SPANS = {
  killPassword: { bank: 'reserved', word: WORD.killPassword, words: 2 },
  accessPassword: { bank: 'reserved', word: WORD.accessPassword, words: 2 },
} as const satisfies Record<string, WordSpan>;

export const NXP_CONFIG_SPAN: WordSpan = { bank: 'epc', word: WORD.nxpConfig, words: 1 };

/** Whether the tag is known to grant everything that its access password grants. A wrong password throws. */
export async function isSecured(grip: Grip): Promise<boolean> {
  if (grip.password !== 0) return Boolean(await grip.read(TID_HEADER));
  if (!hasAccessPassword(grip.chip)) return true;
  return (await unlessRefused(grip.read(PASSWORD_SPANS.accessPassword))) === '00000000';
}

const PROTECTION = {
  reserved: 0,
  epc: NXP_CONFIG.protectEpc,
  tid: NXP_CONFIG.protectTid,
  user: NXP_CONFIG.protectUser,
};

/** Such a bank reads as zeros whatever it holds, so nothing read from it may be compared or written back. */
export async function isReadProtected(grip: Grip, bank: WordSpan['bank']): Promise<boolean> {
  if (grip.chip?.family !== 'nxp-g2i' || bank === 'reserved') return false;
  return (parseInt(await grip.read(NXP_CONFIG_SPAN), 16) & PROTECTION[bank]) !== 0;
}
