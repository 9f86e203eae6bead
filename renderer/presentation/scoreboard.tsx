import { IconCircleCheckFilled } from '@tabler/icons-react';
import type { ReactElement, ReactNode } from 'react';
import { formatCount } from '../../shared/text';
import { formatDuration } from '../../shared/time';
import type { Board } from './board';
import { fitting } from './fitting';

interface ScoreProps {
  label: string;
  value: number;
  /** Follows the value, in smaller type. */
  suffix?: string;
  tone?: 'accent' | 'good' | 'bad' | 'caution';
  children?: ReactNode;
}

function Score({ label, value, suffix = '', tone, children }: ScoreProps): ReactElement {
  const text = formatCount(value);
  const style = { ...fitting(text.length + suffix.length * 0.4), color: tone && `var(--${tone})` };
  return (
    <div className="stage-card score" role="group" aria-label={label}>
      <span className="score-label">{label}</span>
      <span className="score-value figure" style={style}>
        {text}
        {suffix && <small>{suffix}</small>}
      </span>
      <span className="score-note figure">{children}</span>
    </div>
  );
}

export function Scoreboard({ board: { summary, inView, count } }: { board: Board }): ReactElement {
  if (!count) {
    return (
      <>
        <Score
          label={summary.countsByTid ? 'Distinct tags' : 'Distinct EPCs'}
          value={summary.distinctTags}
          tone="accent"
        >
          in {formatDuration(summary.elapsedMs)}
        </Score>
        <Score label="In view" value={inView}>
          {formatCount(Math.max(0, summary.distinctTags - inView))} gone
        </Score>
        <Score label="Reads a second" value={summary.readsPerSecond}>
          {formatCount(summary.totalReads)} in all
        </Score>
      </>
    );
  }
  const { found, expected, missing, unexpected } = count;
  return (
    <>
      <Score
        label="Found"
        value={found}
        suffix={` of ${formatCount(expected)}`}
        tone={missing.count ? 'accent' : 'good'}
      >
        <progress
          value={found}
          max={expected}
          aria-label="Share found"
          data-complete={!missing.count || undefined}
        />
      </Score>
      <Score label="Missing" value={missing.count} tone={missing.count ? 'bad' : 'good'}>
        {missing.count ? (
          `listed, not read${summary.state === 'idle' ? '' : ' yet'}`
        ) : (
          <>
            <IconCircleCheckFilled size="1.2em" color="var(--good)" /> All found
          </>
        )}
      </Score>
      <Score label="Unexpected" value={unexpected.count} tone={unexpected.count ? 'caution' : undefined}>
        read, not listed
      </Score>
    </>
  );
}
