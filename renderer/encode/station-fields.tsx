import { Checkbox, Group, NumberInput, Select, Stack, TextInput } from '@mantine/core';
import type { ReactElement } from 'react';
import { CHIPS } from '../../shared/chips';
import type { StationSettings } from '../../shared/encoding/job';
import { refuse } from '../../shared/epc/refusal';

/** As typed: an empty number field holds ''. */
export interface StationDraft {
  blankOnly: boolean;
  blankPrefix: string;
  chip: string;
  lowestRssi: number | string;
  powerMw: number | string;
  hasLamps: boolean;
  passLine: number | string;
  failLine: number | string;
}

export function stationDraftOf({ gates, powerMw, lamps }: StationSettings): StationDraft {
  return {
    blankOnly: gates.blankOnly,
    blankPrefix: gates.blankPrefix ?? '',
    chip: gates.chip ?? '',
    lowestRssi: gates.lowestRssi ?? '',
    powerMw: powerMw ?? '',
    hasLamps: lamps !== undefined,
    passLine: lamps?.passLine ?? 0,
    failLine: lamps?.failLine ?? 1,
  };
}

export function numberWithin(typed: number | string, what: string, min: number, max: number): number {
  const value = typed === '' ? NaN : Number(typed);
  if (value >= min && value <= max) return value;
  return refuse(
    'job-number',
    `${what} is missing or out of range.`,
    `Enter a number from ${min} to ${max.toLocaleString('en-US')}.`,
  );
}

function parseHexStart(typed: string): string {
  const hex = typed.replace(/\s/g, '').toUpperCase();
  if (/^[0-9A-F]{2,}$/.test(hex)) return hex;
  return refuse(
    'job-blank',
    'The start of a blank label is not hexadecimal.',
    'Enter two or more digits of 0-9 and A-F.',
  );
}

/** Throws a `ProblemError` for the first field at fault. */
export function stationSettingsOf(draft: StationDraft): StationSettings {
  const { blankOnly, blankPrefix, chip, lowestRssi, powerMw, hasLamps } = draft;
  return {
    gates: {
      blankOnly,
      blankPrefix: blankOnly && blankPrefix.trim() ? parseHexStart(blankPrefix) : undefined,
      chip: chip || undefined,
      lowestRssi: lowestRssi === '' ? undefined : numberWithin(lowestRssi, 'The lowest signal', -100, 0),
    },
    powerMw: powerMw === '' ? undefined : numberWithin(powerMw, 'The power', 1, 10_000),
    lamps: hasLamps
      ? {
          passLine: numberWithin(draft.passLine, "The green lamp's line", 0, 31),
          failLine: numberWithin(draft.failLine, "The red lamp's line", 0, 31),
        }
      : undefined,
  };
}

const CHIP_CHOICES = [
  { value: '', label: 'Any chip' },
  ...CHIPS.map(({ name }) => ({ value: name, label: name })),
];

interface Props {
  draft: StationDraft;
  onChange: (changes: Partial<StationDraft>) => void;
}

export function StationFields({ draft, onChange }: Props): ReactElement {
  return (
    <Stack gap="sm">
      <Checkbox
        label="Blank tags only"
        description={
          draft.blankOnly
            ? 'A tag that already holds an EPC is rejected, not overwritten.'
            : 'Any tag near the antenna may be overwritten, unless a job here encoded it.'
        }
        checked={draft.blankOnly}
        onChange={(event) => onChange({ blankOnly: event.target.checked })}
      />
      <Group grow align="start">
        <Select
          label="Expected chip"
          description="Any other is rejected"
          data={CHIP_CHOICES}
          searchable
          value={draft.chip}
          onChange={(chip) => onChange({ chip: chip ?? '' })}
        />
        {draft.blankOnly && (
          <TextInput
            label="Your blank labels start with"
            description="Only if they are rejected as not blank"
            placeholder="As the chip makers' do"
            maxLength={124}
            value={draft.blankPrefix}
            onChange={(event) => onChange({ blankPrefix: event.target.value })}
          />
        )}
      </Group>
      <Group grow align="start">
        <NumberInput
          label="Lowest signal, dBm"
          description="RSSI, such as -55"
          placeholder="No limit"
          hideControls
          decimalScale={1}
          value={draft.lowestRssi}
          onChange={(lowestRssi) => onChange({ lowestRssi })}
        />
        <NumberInput
          label="Encoding power, mW"
          description="Conducted; only while the job runs"
          placeholder="The reader's own"
          hideControls
          allowDecimal={false}
          allowNegative={false}
          value={draft.powerMw}
          onChange={(powerMw) => onChange({ powerMw })}
        />
      </Group>
      <Checkbox
        label="Light lamps on the reader's outputs (GPIO)"
        checked={draft.hasLamps}
        onChange={(event) => onChange({ hasLamps: event.target.checked })}
      />
      {draft.hasLamps && (
        <Group grow>
          <NumberInput
            label="Line of the green lamp"
            min={0}
            max={31}
            allowDecimal={false}
            hideControls
            value={draft.passLine}
            onChange={(passLine) => onChange({ passLine })}
          />
          <NumberInput
            label="Line of the red lamp"
            min={0}
            max={31}
            allowDecimal={false}
            hideControls
            value={draft.failLine}
            onChange={(failLine) => onChange({ failLine })}
          />
        </Group>
      )}
    </Stack>
  );
}
