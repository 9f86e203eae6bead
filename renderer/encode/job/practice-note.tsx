import { Anchor, Text } from '@mantine/core';
import type { ReactElement } from 'react';
import type { JobDetail } from '../../../shared/encoding/progress';
import { useActiveReader } from '../../common/readers-store';
import { showPage } from '../encode-store';

export function PracticeNote({ job }: { job: JobDetail }): ReactElement | null {
  const reader = useActiveReader();
  const { practiceOf } = job;
  if (practiceOf !== undefined)
    return (
      <Text size="sm" c="dimmed">
        This practice copy uses up no real serial. Its demo labels last only while their reader stays
        connected.{' '}
        <Anchor component="button" size="sm" c="var(--accent)" onClick={() => showPage(practiceOf)}>
          Open the real job
        </Anchor>
      </Text>
    );
  if (!reader?.isBuiltInDemo || !job.isForRealLabels || job.isClosed || job.counts.free === 0) return null;
  return (
    <Text size="sm" c="dimmed">
      On demo labels, “Start encoding” runs a practice copy of this job. No real serial is used up.
    </Text>
  );
}
