import { Button, Text } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import { fullLockPhrase, type JobDetail } from '../../../shared/encoding/progress';
import { counted } from '../../../shared/text';
import { ConfirmDialog } from '../../common/confirm-dialog';

/** Shown only after a chip has refused the job's own lock. */
export function FullLockButton({
  job,
  onConfirm,
}: {
  job: JobDetail;
  onConfirm: (typed: string) => Promise<void>;
}): ReactElement {
  const [isAsking, setAsking] = useState(false);
  return (
    <>
      <Button color="red" onClick={() => setAsking(true)}>
        Use the all-or-nothing lock…
      </Button>
      {isAsking && (
        <ConfirmDialog
          title="Lock everything on these tags for good?"
          confirmLabel="Resume, and lock everything"
          phrase={fullLockPhrase(job)}
          onConfirm={onConfirm}
          onClose={() => setAsking(false)}
        >
          <Text size="sm">
            UCODE 9 chips probably take one lock only: every area at once, for good. No datasheet confirms
            this. Of the job's {counted(job.counts.goal, 'tag')}, each with such a chip gets that lock.
          </Text>
          <Text size="sm">
            No reader can undo it. The job pauses after the first tag, so that you can check it.
          </Text>
        </ConfirmDialog>
      )}
    </>
  );
}
