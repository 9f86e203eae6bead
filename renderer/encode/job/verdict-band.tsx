import {
  IconAlertTriangle,
  IconCircleCheck,
  IconCircleX,
  IconEye,
  IconHandStop,
  IconHourglass,
  IconInfoCircle,
  IconPlayerPause,
  IconPlayerPlay,
  IconRadar2,
  IconRosetteDiscountCheck,
  type Icon,
} from '@tabler/icons-react';
import type { ReactElement } from 'react';
import {
  failedTagsOf,
  faultsOf,
  shortfallOf,
  type JobDetail,
  type StationStatus,
  type Verdict,
} from '../../../shared/encoding/progress';
import { identify } from '../../../shared/epc';
import { counted, formatCount } from '../../../shared/text';
import { HexText } from '../../common/hex-text';

interface Face {
  tone: 'pass' | 'fail' | 'caution' | 'calm' | 'done';
  icon: Icon;
  word: string;
  message: string;
  nextStep?: string;
  verdict?: Verdict;
}

const VERDICT_FACES = {
  pass: { tone: 'pass', icon: IconCircleCheck },
  fail: { tone: 'fail', icon: IconCircleX },
  known: { tone: 'calm', icon: IconInfoCircle },
} as const;

function lastTag({ verdicts: [last] }: StationStatus): string | undefined {
  return last && `Last tag: ${last.word}. ${last.message}`;
}

function runningFace(job: JobDetail, station: StationStatus): Face {
  const { waiting, verdicts, isVerdictCurrent, task } = station;
  const [verdict] = verdicts;
  if (waiting?.kind === 'link')
    return { tone: 'caution', icon: IconAlertTriangle, word: 'NO READER', message: waiting.message };
  if (waiting?.kind === 'crowd')
    return { tone: 'caution', icon: IconHandStop, word: 'ONE AT A TIME', message: waiting.message };
  const { passed, failed } = station.inField;
  if (!waiting && station.feed === 'tray')
    return {
      tone: 'calm',
      icon: IconHourglass,
      word: 'WORKING',
      message: 'Keep the tray still.',
      nextStep: lastTag(station),
    };
  // On a tray the last verdict is only one of many, and must not hide a failure.
  if (waiting && passed + failed > 1 && (failed > 0 || (station.feed === 'tray' && task !== 'dry-run'))) {
    return failed > 0
      ? {
          ...VERDICT_FACES.fail,
          word: `${formatCount(failed)} FAILED`,
          message: `Of the ${formatCount(passed + failed)} tags in the field, ${formatCount(failed)} did not pass.`,
          nextStep: 'Take the tags away one at a time: this count drops when a failed one leaves.',
        }
      : {
          ...VERDICT_FACES.pass,
          word: 'ALL PASS',
          message: `${counted(passed, 'tag')} in the field have passed.`,
          nextStep: 'A dead label does not answer: check that the tray holds no more than that.',
        };
  }
  if (verdict && isVerdictCurrent) {
    // Only a tag that was really written may turn the band green.
    const isTrial = task === 'dry-run' && verdict.outcome === 'pass';
    return { ...VERDICT_FACES[isTrial ? 'known' : verdict.outcome], ...verdict, verdict };
  }
  if (!waiting)
    return {
      tone: 'calm',
      icon: IconHourglass,
      word: 'WORKING',
      message: 'Keep the tag still.',
      nextStep: lastTag(station),
    };
  if (waiting.kind === 'unfinished')
    return {
      tone: 'caution',
      icon: IconAlertTriangle,
      word: 'UNFINISHED TAGS',
      message: waiting.message,
      nextStep: 'If one is lost or dead, pause, and write it off under Serials.',
    };
  return {
    tone: 'calm',
    icon: IconRadar2,
    word: 'NEXT TAG',
    message:
      task === 'verify' && job.checks?.missing === 0
        ? 'Every tag has been seen. Present any that are left, or finish.'
        : waiting.message,
    nextStep: lastTag(station),
  };
}

function completeFace(job: JobDetail, leftOver = 0): Face {
  const { counts, checks } = job;
  const rejected = failedTagsOf(job);
  const passed = `${counted(counts.passed, 'tag')} passed.`;
  if (leftOver > 0)
    return {
      tone: 'caution',
      icon: IconAlertTriangle,
      word: 'COMPLETE',
      message: `${passed} The field holds ${counted(leftOver, 'more tag')} that the job did not encode.`,
      nextStep: 'Keep those out of the batch. A verify pass tells them apart.',
    };
  if (checks && faultsOf(checks) > 0)
    return {
      tone: 'caution',
      icon: IconAlertTriangle,
      word: 'FAULTS FOUND',
      message: `The verify pass found ${counted(faultsOf(checks), 'tag')} missing or at fault.`,
      nextStep: 'They are listed under Serials, as Faults.',
    };
  const done = { tone: 'done', icon: IconRosetteDiscountCheck } as const;
  return checks
    ? {
        ...done,
        word: 'VERIFIED',
        message: `${passed} The verify pass found them all right.`,
        nextStep: 'Save the certificate under Proof.',
      }
    : {
        ...done,
        word: 'COMPLETE',
        message:
          rejected > 0 ? `${passed} Keep the ${counted(rejected, 'rejected tag')} out of the batch.` : passed,
        nextStep: 'Verify the batch, or save the certificate under Proof.',
      };
}

function restingFace(job: JobDetail, station: StationStatus | undefined): Face {
  const { counts } = job;
  const end = station?.end;
  if (end?.reason === 'halted') return { tone: 'fail', icon: IconHandStop, word: 'STOPPED', ...end.problem };
  if (counts.passed >= counts.goal) return completeFace(job, station?.leftOver);
  const progress = `${formatCount(counts.passed)} of ${counted(counts.goal, 'tag')} passed.`;
  if (job.isClosed) return { tone: 'calm', icon: IconInfoCircle, word: 'CLOSED', message: progress };
  if (job.consent === 'first-locked') {
    const verdict = station?.verdicts[0];
    const message =
      counts.passed > 0
        ? 'The first tag is locked for good.'
        : 'The first tag may be locked for good, and has not passed.';
    return {
      tone: 'caution',
      icon: IconEye,
      word: 'CHECK THIS TAG',
      message,
      nextStep: 'Check it with your own system. If it is wrong, close the job.',
      verdict,
    };
  }
  if (counts.free + counts.bound === 0) {
    const nextStep =
      job.spec.data.kind === 'range'
        ? 'Add serials to reach the count, or close the job as it is.'
        : 'Order replacement labels under Serials, or close the job as it is.';
    return {
      tone: 'caution',
      icon: IconAlertTriangle,
      word: `${formatCount(shortfallOf(counts))} SHORT`,
      message: `${progress} The other serials were written off.`,
      nextStep,
    };
  }
  if (counts.free === counts.goal && counts.void === 0)
    return {
      tone: 'calm',
      icon: IconPlayerPlay,
      word: 'READY',
      message: 'Start encoding, then hold the labels to the antenna.',
      nextStep: 'A dry run checks the labels and writes nothing.',
    };
  const nextStep =
    counts.bound > 0
      ? `Resume, and present the ${counted(counts.bound, 'unfinished tag')} again.`
      : 'Resume when you are ready.';
  return { tone: 'calm', icon: IconPlayerPause, word: 'PAUSED', message: progress, nextStep };
}

/** Readable from across a room, by colour, by symbol and by word. */
export function VerdictBand({
  job,
  station,
}: {
  job: JobDetail;
  station: StationStatus | undefined;
}): ReactElement {
  const {
    tone,
    icon: Picture,
    word,
    message,
    nextStep,
    verdict,
  } = station && !station.end ? runningFace(job, station) : restingFace(job, station);
  const details = station?.end?.reason === 'halted' ? station.end.problem.details : verdict?.details;
  return (
    <div className="encode-verdict" data-tone={tone} role="status" aria-label="Verdict">
      <Picture size={88} stroke={1.8} aria-hidden />
      <b data-long={word.length > 10 || undefined}>{word}</b>
      <div>
        <p className="encode-verdict-message" data-long={message.length > 70 || undefined}>
          {message}
        </p>
        <p>{nextStep}</p>
        {verdict && (
          <p>
            <HexText hex={verdict.epc} />{' '}
            {verdict.outcome !== 'fail' && station?.task !== 'dry-run' && identify(verdict.epc)?.text}
          </p>
        )}
        {details && (
          <details>
            <summary>Details</summary>
            {details}
          </details>
        )}
      </div>
    </div>
  );
}
