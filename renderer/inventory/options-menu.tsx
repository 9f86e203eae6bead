import { Button, Popover, Select, Stack, Switch } from '@mantine/core';
import { IconAdjustments } from '@tabler/icons-react';
import type { ReactElement } from 'react';
import { SOURCE_NAMES, type SourceName } from '../../shared/reader-terms';
import type { ReaderStatus } from '../../shared/readers';
import { useActiveReader } from '../common/readers-store';
import { changeOptions, useOptions } from './options-store';

function sourceLabel(source: SourceName, reader: ReaderStatus | undefined): string {
  const title = source.replace('_', ' ');
  if (!reader?.antennas.some(({ sources }) => sources)) return title;
  const names = reader.antennas.filter(({ sources }) => sources?.includes(source)).map(({ name }) => name);
  return `${title}: ${names.length > 2 ? `${names.length} antennas` : names.join(', ') || 'no antennas'}`;
}

export function OptionsMenu(): ReactElement {
  const { source, readTid, readPc } = useOptions();
  const reader = useActiveReader();
  return (
    <Popover position="bottom-end" shadow="md" width={340} trapFocus returnFocus>
      <Popover.Target>
        <Button variant="default" size="xs" leftSection={<IconAdjustments size={16} />}>
          Options
        </Button>
      </Popover.Target>
      <Popover.Dropdown>
        <Stack gap="sm">
          <Switch
            label="Read TIDs"
            description="Tells apart tags that share an EPC. Reads about half as fast."
            checked={readTid}
            onChange={(event) => changeOptions({ readTid: event.target.checked })}
          />
          <Switch
            label="Read PC words"
            description="Shows each EPC's length and kind."
            checked={readPc}
            onChange={(event) => changeOptions({ readPc: event.target.checked })}
          />
          <Select
            label="Antenna group"
            description="The reader's logical source."
            comboboxProps={{ withinPortal: false }}
            data={SOURCE_NAMES.map((value) => ({ value, label: sourceLabel(value, reader) }))}
            value={source}
            onChange={(value) => value && changeOptions({ source: value })}
          />
        </Stack>
      </Popover.Dropdown>
    </Popover>
  );
}
