import { ActionIcon, Button, Group, Menu, Table } from '@mantine/core';
import { IconDots } from '@tabler/icons-react';
import type { ReactElement } from 'react';
import { planChanges, withoutEchoes } from '../../shared/setup/plan';
import type { StoredProfile } from '../../shared/setup/profile';
import { counted } from '../../shared/text';
import { formatDateTime } from '../../shared/time';
import { call } from '../common/ipc';
import { attemptSave } from '../common/toasts';
import { Finding } from './parts';
import { useSetup } from './use-setup';

interface Props {
  profile: StoredProfile;
  onRename: () => void;
  onDelete: () => void;
}

export function ProfileRow({ profile, onRename, onDelete }: Props): ReactElement {
  const { state, propose } = useSetup();
  const { id, name, model, settings } = profile;
  const { changes, skipped } = planChanges(state, settings);
  const differences = [
    changes.length > 0 && `${counted(withoutEchoes(changes).length, 'setting')} to change`,
    skipped.length > 0 && `${withoutEchoes(skipped).length} it cannot take`,
  ].filter(Boolean);
  const intro = model === state.model ? undefined : `It was saved from another model, ${model}.`;

  return (
    <Table.Tr>
      <Table.Th scope="row" style={{ overflowWrap: 'anywhere' }}>
        {name}
      </Table.Th>
      <Table.Td style={{ overflowWrap: 'anywhere' }}>{model}</Table.Td>
      <Table.Td className="figure">{formatDateTime(Date.parse(profile.saved)).slice(0, -3)}</Table.Td>
      <Table.Td>
        {differences.length > 0 ? differences.join(', ') : <Finding tone="good">The same</Finding>}
      </Table.Td>
      <Table.Td>
        <Group gap={6} justify="flex-end" wrap="nowrap">
          <Button
            size="xs"
            variant="light"
            onClick={() => propose({ title: `Profile “${name}”`, intro, values: settings, profile })}
          >
            Compare and apply…
          </Button>
          <Button size="xs" variant="default" onClick={() => attemptSave(call('profiles.export', { id }))}>
            Export…
          </Button>
          <Button size="xs" variant="default" onClick={() => attemptSave(call('profiles.print', { id }))}>
            PDF…
          </Button>
          <Menu position="bottom-end">
            <Menu.Target>
              <ActionIcon variant="default" size={30} aria-label={`More for ${name}`}>
                <IconDots size={16} />
              </ActionIcon>
            </Menu.Target>
            <Menu.Dropdown>
              <Menu.Item onClick={onRename}>Rename…</Menu.Item>
              <Menu.Item onClick={onDelete}>Delete…</Menu.Item>
            </Menu.Dropdown>
          </Menu>
        </Group>
      </Table.Td>
    </Table.Tr>
  );
}
