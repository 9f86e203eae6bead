import { Group, SegmentedControl, Select, TextInput } from '@mantine/core';
import type { ReactElement } from 'react';
import { choicesOf } from '../../common/choices';
import { change, useDraft } from './draft';
import { columnChoices, ListFields } from './list-fields';
import { CounterFields, Gs1Fields, SerialFields } from './range-fields';

const SAME_FOR_ALL = 'same';

function UserMemoryFields(): ReactElement {
  const { source, list, userFormat, userColumn, userValue } = useDraft();
  const columns = source === 'list' && list ? columnChoices(list) : undefined;
  const hasAny = userFormat !== 'none';
  return (
    <Group grow>
      <Select
        label="User memory"
        data={choicesOf({ none: 'None', text: 'Text', hex: 'Hexadecimal' })}
        value={userFormat}
        onChange={(format) => format && change({ userFormat: format })}
      />
      {hasAny && columns && (
        <Select
          label="Taken from"
          data={[{ value: SAME_FOR_ALL, label: 'The same for every tag' }, ...columns]}
          value={userColumn ?? SAME_FOR_ALL}
          onChange={(column) => change({ userColumn: column === SAME_FOR_ALL ? null : column })}
        />
      )}
      {hasAny && (!columns || userColumn === null) && (
        <TextInput
          label="On every tag"
          maxLength={4096}
          value={userValue}
          onChange={(event) => change({ userValue: event.target.value })}
        />
      )}
    </Group>
  );
}

export function DataStep(): ReactElement {
  const source = useDraft((draft) => draft.source);
  return (
    <>
      <SegmentedControl
        aria-label="Where the EPCs come from"
        data={choicesOf({
          gs1: 'A GS1 number with serials',
          counter: 'A private counter',
          list: 'A spreadsheet',
        })}
        value={source}
        onChange={(chosen) => change({ source: chosen })}
      />
      {source === 'gs1' && <Gs1Fields />}
      {source === 'counter' && <CounterFields />}
      {source === 'list' ? <ListFields /> : <SerialFields />}
      <UserMemoryFields />
    </>
  );
}
