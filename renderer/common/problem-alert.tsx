import { Alert, Text, type AlertProps } from '@mantine/core';
import { IconAlertCircle, IconAlertTriangle } from '@tabler/icons-react';
import type { ReactElement } from 'react';
import type { Problem } from '../../shared/problem';

interface Props extends Omit<AlertProps, 'title'> {
  /** Nothing is shown without one. */
  problem: Problem | undefined;
  /** For trouble that the studio carries on through. */
  isWarning?: boolean;
}

/** What happened, what to try, and the raw code under "Details". Children go below, for buttons. */
export function ProblemAlert({ problem, isWarning, children, ...props }: Props): ReactElement | null {
  if (!problem) return null;
  return (
    <Alert
      color={isWarning ? 'yellow' : 'red'}
      icon={isWarning ? <IconAlertTriangle /> : <IconAlertCircle />}
      withCloseButton={props.onClose !== undefined}
      closeButtonLabel="Dismiss"
      py="xs"
      flex="none"
      {...props}
    >
      <Text size="sm" style={{ overflowWrap: 'anywhere' }}>
        <b>{problem.message}</b> {problem.nextStep}
      </Text>
      {problem.details && (
        <Text component="details" size="xs" mt={2} style={{ overflowWrap: 'anywhere' }}>
          <summary style={{ cursor: 'pointer', width: 'fit-content' }}>Details</summary>
          <code>
            {problem.code}: {problem.details}
          </code>
        </Text>
      )}
      {children}
    </Alert>
  );
}
