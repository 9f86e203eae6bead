import { Group, Select, TextInput } from '@mantine/core';
import type { ReactElement } from 'react';
import { MAX_JOB_TAGS } from '../../../shared/encoding/numbering';
import { PREFIX_LENGTHS } from '../../../shared/epc';
import { choicesOf } from '../../common/choices';
import { NumberField } from '../../common/number-field';
import { change, keyNameOf, useDraft, type Gs1Scheme } from './draft';

const SCHEMES: Record<Gs1Scheme, string> = {
  'SGTIN-96': 'Products (SGTIN-96)',
  'SSCC-96': 'Pallets and shipments (SSCC-96)',
  'GRAI-96': 'Returnable assets (GRAI-96)',
  'GIAI-96': 'Fixed assets (GIAI-96)',
  'SGLN-96': 'Places (SGLN-96)',
  'GDTI-96': 'Documents (GDTI-96)',
  'GSRN-96': 'Service relations (GSRN-96)',
  'SGTIN-198': 'Products, long serials (SGTIN-198)',
  'GRAI-170': 'Returnable assets, long serials (GRAI-170)',
  'GIAI-202': 'Fixed assets, long serials (GIAI-202)',
};

const FILTER_MEANINGS: Record<string, Record<number, string>> = {
  SGTIN: {
    1: 'Retail item',
    2: 'Full case',
    4: 'Inner pack',
    6: 'Unit load',
    7: 'Part inside an item',
  },
  SSCC: { 2: 'Full case', 6: 'Unit load' },
};

/** GS1 keeps the prefix 952 for examples. */
export const EXAMPLE_PRODUCT = {
  source: 'gs1',
  scheme: 'SGTIN-96',
  key: '9521234300014',
  prefixLength: '7',
} as const;

export function PrefixLengthField(): ReactElement {
  return (
    <Select
      label="Company prefix length"
      description="From your GS1 licence"
      placeholder="Choose"
      data={PREFIX_LENGTHS.map((length) => ({ value: String(length), label: `${length} digits` }))}
      value={useDraft((draft) => draft.prefixLength)}
      onChange={(prefixLength) => change({ prefixLength })}
    />
  );
}

export function FilterField({ scheme }: { scheme: Gs1Scheme }): ReactElement {
  const meanings: Record<number, string> = { 0: 'Any other', ...FILTER_MEANINGS[scheme.split('-')[0]!] };
  const data = Array.from({ length: 8 }, (_, value) => ({
    value: String(value),
    label: `${value}: ${meanings[value] ?? 'Reserved'}`,
  }));
  return (
    <Select
      label="What is tagged"
      description="The filter value"
      data={data}
      value={useDraft((draft) => draft.filter)}
      onChange={(filter) => change({ filter: filter ?? '0' })}
    />
  );
}

export function Gs1Fields(): ReactElement {
  const { scheme, key, companyPrefix, extensionDigit } = useDraft();
  const keyName = keyNameOf(scheme);
  return (
    <>
      <Group grow align="start">
        <Select
          label="Kind of number"
          description="The GS1 scheme"
          data={choicesOf(SCHEMES)}
          value={scheme}
          onChange={(chosen) =>
            chosen && change({ scheme: chosen, filter: chosen.startsWith('SGTIN') ? '1' : '0' })
          }
        />
        <FilterField scheme={scheme} />
      </Group>
      {keyName ? (
        <Group grow align="start">
          <TextInput
            label={keyName}
            description="As under the barcode, with its check digit"
            maxLength={40}
            value={key}
            onChange={(event) => change({ key: event.target.value })}
          />
          <PrefixLengthField />
        </Group>
      ) : (
        <Group grow align="start">
          <TextInput
            label="GS1 company prefix"
            description="6 to 12 digits, from your GS1 licence"
            maxLength={40}
            value={companyPrefix}
            onChange={(event) => change({ companyPrefix: event.target.value })}
          />
          {scheme === 'SSCC-96' && (
            <NumberField
              size="sm"
              isStrict
              isWhole
              min={0}
              max={9}
              label="Extension digit"
              description="0 if unsure"
              value={extensionDigit}
              onChange={(digit) => change({ extensionDigit: digit })}
            />
          )}
        </Group>
      )}
    </>
  );
}

export function CounterFields(): ReactElement {
  const { counterFormat, counterPrefix, counterDigits } = useDraft();
  return (
    <>
      <Select
        label="Written as"
        description="For tags that never leave your own systems"
        data={choicesOf({ hex: 'Hexadecimal digits', text: 'Text (ASCII)' })}
        value={counterFormat}
        onChange={(format) =>
          format &&
          change({ counterFormat: format, counterPrefix: format === 'hex' ? '0000 0000 0000 0001' : 'BOX-' })
        }
      />
      <Group grow align="start">
        <TextInput
          label="Prefix"
          description={
            counterFormat === 'hex'
              ? 'Start with 00 to stay clear of GS1 numbers'
              : 'Most tags hold 12 characters in all'
          }
          maxLength={200}
          value={counterPrefix}
          onChange={(event) => change({ counterPrefix: event.target.value })}
        />
        <NumberField
          size="sm"
          isStrict
          isWhole
          min={1}
          max={32}
          label="Digits of the counter"
          description="It follows the prefix"
          value={counterDigits}
          onChange={(digits) => change({ counterDigits: digits })}
        />
      </Group>
    </>
  );
}

export function SerialFields(): ReactElement {
  const { firstSerial, count } = useDraft();
  return (
    <Group grow align="start">
      <TextInput
        label="First serial"
        inputMode="numeric"
        maxLength={40}
        value={firstSerial}
        onChange={(event) => change({ firstSerial: event.target.value })}
      />
      <NumberField
        size="sm"
        isStrict
        isWhole
        min={1}
        max={MAX_JOB_TAGS}
        label="Number of tags"
        value={count}
        onChange={(tags) => change({ count: tags })}
      />
    </Group>
  );
}
