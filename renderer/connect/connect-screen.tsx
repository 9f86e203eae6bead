import { Stack, Text, Title } from '@mantine/core';
import type { ReactElement } from 'react';
import { ConnectChoices } from './connect-choices';

export function ConnectScreen(): ReactElement {
  return (
    <div className="screen">
      <Stack maw={980} mx="auto" pt="lg" gap="md">
        <div>
          <Title order={1}>Connect a reader</Title>
          <Text c="dimmed" size="sm">
            Connecting changes no setting on the reader.
          </Text>
        </div>
        <ConnectChoices />
      </Stack>
    </div>
  );
}
