import { Button, Group, Modal, Stack, TextInput } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import { MAX_PROFILE_NAME_LENGTH } from '../../shared/setup/profile';
import { ProblemAlert } from '../common/problem-alert';
import { useAction } from '../common/use-action';

export interface Naming {
  title: string;
  name: string;
  hint?: string;
  save: (name: string) => Promise<unknown>;
}

export function NameDialog({ naming, onClose }: { naming: Naming; onClose: () => void }): ReactElement {
  const [name, setName] = useState(naming.name.slice(0, MAX_PROFILE_NAME_LENGTH));
  const action = useAction();
  return (
    <Modal opened title={naming.title} onClose={onClose}>
      <Stack
        component="form"
        gap="sm"
        onSubmit={(event) => {
          event.preventDefault();
          action.run(() => naming.save(name).then(onClose));
        }}
      >
        <TextInput
          label="Name"
          description={naming.hint}
          data-autofocus
          maxLength={MAX_PROFILE_NAME_LENGTH}
          value={name}
          onChange={({ target }) => setName(target.value)}
        />
        <ProblemAlert problem={action.problem} />
        <Group justify="flex-end">
          <Button variant="default" onClick={onClose}>
            Cancel
          </Button>
          <Button type="submit" loading={action.isBusy}>
            Save
          </Button>
        </Group>
      </Stack>
    </Modal>
  );
}
