import { Button, Modal } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import { planChanges, withoutEchoes } from '../../shared/setup/plan';
import { counted } from '../../shared/text';
import { OutcomeView } from './outcome-view';
import { Finding } from './parts';
import { updateDesk, useDesk } from './setup-store';
import { useSetup } from './use-setup';

/** Always there, so that the operator can always tell whether the screen shows the reader or a wish. */
export function PendingBar(): ReactElement {
  const { readerId, state, blocked, propose } = useSetup();
  const { pending } = useDesk(readerId);
  const [isOutcomeOpen, setIsOutcomeOpen] = useState(false);
  const { changes, skipped } = planChanges(state, pending);
  const count = withoutEchoes([...changes, ...skipped]).length;
  const closeOutcome = (): void => setIsOutcomeOpen(false);

  return (
    <div className="setup-bar" data-pending={count > 0 || undefined}>
      <output>
        {count > 0 ? (
          <b>{counted(count, 'change')} not applied yet.</b>
        ) : (
          'These are the settings as read from the reader.'
        )}{' '}
        {blocked}
      </output>
      {count > 0 && (
        <>
          <Button size="xs" variant="default" onClick={() => updateDesk(readerId, { pending: {} })}>
            Discard
          </Button>
          <Button size="xs" onClick={() => propose({ title: 'Review the changes', values: pending })}>
            Review and apply…
          </Button>
        </>
      )}
      {state.unsettled && (
        <>
          <Finding tone="bad">The last changes were only partly applied.</Finding>
          <Button size="xs" variant="default" onClick={() => setIsOutcomeOpen(true)}>
            Show or roll back…
          </Button>
        </>
      )}
      {isOutcomeOpen && state.unsettled && (
        <Modal opened title="The last changes" onClose={closeOutcome} size={820}>
          <OutcomeView outcome={state.unsettled} onClose={closeOutcome} />
        </Modal>
      )}
    </div>
  );
}
