import type { ReactElement } from 'react';
import { VERDICT_WORDS, type PowerCheck } from '../../shared/setup/power-check';
import { Finding, Hint, type Tone } from './parts';

export const VERDICT_TONES: Record<PowerCheck['verdict'], Tone> = {
  within: 'good',
  over: 'bad',
  'not-checked': 'plain',
};

/** Where the limit stands on the bar, in per cent. */
const LIMIT_AT = 75;

export function PowerGauge({ check: { verdict, words, share } }: { check: PowerCheck }): ReactElement {
  return (
    <div className="setup-gauge" data-tone={VERDICT_TONES[verdict]}>
      <b>Radiated power</b>
      <Finding tone={VERDICT_TONES[verdict]}>{VERDICT_WORDS[verdict]}</Finding>
      {share !== undefined && (
        <div className="setup-gauge-bar" role="img" aria-label={`${Math.round(share * 100)}% of the limit`}>
          <div style={{ width: `${Math.min(100, share * LIMIT_AT)}%` }} />
          <span style={{ left: `${LIMIT_AT}%` }}>Limit</span>
        </div>
      )}
      <Hint>{words}</Hint>
    </div>
  );
}
