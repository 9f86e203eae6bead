import { Button, Tooltip, type ButtonProps } from '@mantine/core';
import type { ReactElement } from 'react';
import { useIsBusy } from './tag-store';

interface Props extends ButtonProps {
  /** Why it cannot be pressed just now. */
  whyNot?: string | false;
  onClick: () => void;
}

/** Waits while the tag is being spoken to. When it is off it keeps the focus, and says why. */
export function ActionButton({ whyNot, onClick, ...props }: Props): ReactElement {
  const reason = useIsBusy() ? 'Wait until the tag has answered.' : whyNot;
  return (
    <Tooltip label={reason} disabled={!reason}>
      <Button
        {...props}
        data-disabled={reason ? true : undefined}
        aria-disabled={Boolean(reason)}
        onClick={() => !reason && onClick()}
      />
    </Tooltip>
  );
}
