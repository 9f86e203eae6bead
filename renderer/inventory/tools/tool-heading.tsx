import { Button, Group, Title } from '@mantine/core';
import { IconArrowLeft } from '@tabler/icons-react';
import type { ReactElement, ReactNode } from 'react';
import { showTool } from './tool-store';

export function ToolHeading({ title, children }: { title: string; children?: ReactNode }): ReactElement {
  return (
    <Group gap="sm" wrap="nowrap">
      <Button
        variant="default"
        size="xs"
        flex="none"
        autoFocus
        leftSection={<IconArrowLeft size={16} />}
        onClick={() => showTool(undefined)}
      >
        Back to the list
      </Button>
      <Title order={1} flex="none">
        {title}
      </Title>
      {children}
    </Group>
  );
}
