import { Button, CloseButton, Group, Menu, TextInput } from '@mantine/core';
import { IconChevronDown, IconCopy, IconEraser, IconSearch, IconTag } from '@tabler/icons-react';
import type { ReactElement } from 'react';
import { call } from '../common/ipc';
import { attempt } from '../common/toasts';
import { useList } from './list-store';
import { OptionsMenu } from './options-menu';
import { copyEpcs, copyRows, openInTagScreen } from './row-actions';
import { useColumns } from './use-columns';
import { useView } from './view-store';

function Search(): ReactElement {
  const search = useView((view) => view.search);
  return (
    <TextInput
      size="xs"
      flex="0 1 250px"
      miw={120}
      aria-label="Search"
      placeholder="Search EPC, TID or GTIN"
      leftSection={<IconSearch size={15} />}
      rightSection={
        search && (
          <CloseButton
            size="sm"
            aria-label="Clear the search"
            onClick={() => useView.setState({ search: '' })}
          />
        )
      }
      value={search}
      onChange={(event) => useView.setState({ search: event.target.value })}
    />
  );
}

function CopyItems(): ReactElement {
  const columns = useColumns();
  const which = useView(({ selected }) => (selected.size > 0 ? 'the selected' : 'all shown'));
  return (
    <>
      <Menu.Item onClick={copyEpcs}>Copy {which} EPCs</Menu.Item>
      <Menu.Item onClick={() => copyRows(columns)}>Copy {which} rows</Menu.Item>
    </>
  );
}

export function Toolbar(): ReactElement {
  const hasTags = useList(({ summary }) => summary.distinctTags > 0);
  const single = useView(({ selected }) => (selected.size === 1 ? [...selected][0] : undefined));
  return (
    <Group gap={8} p={8} wrap="nowrap">
      <Search />
      {single && (
        <Button
          variant="light"
          size="xs"
          flex="none"
          leftSection={<IconTag size={16} />}
          onClick={() => openInTagScreen(single)}
        >
          Open tag
        </Button>
      )}
      <Group gap={8} ml="auto" wrap="nowrap" flex="none">
        <OptionsMenu />
        <Menu position="bottom-end" shadow="md">
          <Menu.Target>
            <Button
              variant="default"
              size="xs"
              disabled={!hasTags}
              leftSection={<IconCopy size={16} />}
              rightSection={<IconChevronDown size={14} />}
            >
              Copy
            </Button>
          </Menu.Target>
          <Menu.Dropdown>
            <CopyItems />
          </Menu.Dropdown>
        </Menu>
        <Button
          variant="default"
          size="xs"
          disabled={!hasTags}
          leftSection={<IconEraser size={16} />}
          onClick={() => attempt(call('inventory.clear'))}
        >
          Clear
        </Button>
      </Group>
    </Group>
  );
}
