import { Checkbox, Group, NativeSelect, NumberInput, Stack, Text } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import { DELAY_STEP_SECONDS } from '../../shared/sl900a';
import { logCapacity } from '../../shared/sl900a-log';
import { counted } from '../../shared/text';
import { choicesOf } from '../common/choices';
import { ActionButton } from './action-button';
import { askThenApply } from './tag-store';

const FORMS = {
  dense: 'Every sample',
  'out-of-limits': 'Those outside limits',
  'limit-crossings': 'Crossings of limits',
} as const;
const NUMBERS = {
  intervalSeconds: { label: 'Every, seconds', min: 1, max: 32_767, allowDecimal: false },
  delayMinutes: { label: 'Start after, min', min: 0, max: 34_900, allowDecimal: false },
  lowerCelsius: { label: 'Lower limit, °C', min: -89, max: 94, allowDecimal: true },
  upperCelsius: { label: 'Upper limit, °C', min: -89, max: 94, allowDecimal: true },
} as const;
type NumberName = keyof typeof NUMBERS;

function inWords(seconds: number): string {
  const minutes = seconds / 60;
  if (minutes < 120) return `${Number(minutes.toFixed(1))} minutes`;
  return minutes < 48 * 60
    ? `${Number((minutes / 60).toFixed(1))} hours`
    : `${Number((minutes / 1440).toFixed(1))} days`;
}

/** `measurements` is how many a new log would erase. */
export function LogForm({ measurements }: { measurements: number }): ReactElement {
  const [typed, setTyped] = useState<Record<NumberName, number | string>>({
    intervalSeconds: 60,
    delayMinutes: 0,
    lowerCelsius: 2,
    upperCelsius: 8,
  });
  const [form, setForm] = useState<keyof typeof FORMS>('dense');
  const [battery, setBattery] = useState(false);
  const [rolling, setRolling] = useState(false);

  const names = (Object.keys(NUMBERS) as NumberName[]).slice(0, form === 'dense' ? 2 : 4);
  const valueOf = (name: NumberName): number => (typed[name] === '' ? NaN : Number(typed[name]));
  const wrong = names.find(
    (name) => !(valueOf(name) >= NUMBERS[name].min && valueOf(name) <= NUMBERS[name].max),
  );
  const intervalSeconds = valueOf('intervalSeconds');
  const delaySteps = Math.round((valueOf('delayMinutes') * 60) / DELAY_STEP_SECONDS);
  const limits =
    form === 'dense'
      ? { lowerCelsius: -89, upperCelsius: 94 }
      : { lowerCelsius: valueOf('lowerCelsius'), upperCelsius: valueOf('upperCelsius') };
  const capacity = logCapacity({
    form,
    rolling,
    battery,
    intervalSeconds,
    temperature: true,
    external1: false,
    external2: false,
  });
  const start = (): void =>
    askThenApply(
      {
        kind: 'start-log',
        intervalSeconds,
        delaySteps,
        form,
        battery,
        rolling,
        ...limits,
        erase: measurements > 0,
      },
      {
        title: 'Erase the old log?',
        confirmLabel: 'Erase and start',
        body: `A new log erases the ${counted(measurements, 'measurement')} on the tag. Download and save them first if they are needed.`,
      },
    );

  return (
    <Stack gap={8}>
      <Group gap="xs" align="end">
        <NativeSelect
          size="xs"
          label="Keep"
          data={choicesOf(FORMS)}
          value={form}
          onChange={({ target }) => setForm(target.value as typeof form)}
        />
        {names.map((name) => (
          <NumberInput
            key={name}
            size="xs"
            w={108}
            hideControls
            clampBehavior="none"
            {...NUMBERS[name]}
            error={name === wrong}
            value={typed[name]}
            onChange={(value) => setTyped({ ...typed, [name]: value })}
          />
        ))}
        <ActionButton
          size="xs"
          whyNot={wrong && `${NUMBERS[wrong].label}: enter ${NUMBERS[wrong].min} to ${NUMBERS[wrong].max}.`}
          onClick={start}
        >
          Start the log
        </ActionButton>
      </Group>
      <Group gap="md" style={{ rowGap: 4 }}>
        <Checkbox
          size="xs"
          label="Log the battery too"
          checked={battery}
          onChange={({ target }) => setBattery(target.checked)}
        />
        <Checkbox
          size="xs"
          label="When full, overwrite the oldest"
          checked={rolling}
          onChange={({ target }) => setRolling(target.checked)}
        />
        {!wrong && (
          <Text size="xs" c="dimmed">
            Fills user memory: {counted(capacity, 'sample')}
            {form === 'dense' && `, or ${inWords(capacity * intervalSeconds)}`}.
            {valueOf('delayMinutes') > 0 &&
              ` The chip's nearest delay is ${inWords(delaySteps * DELAY_STEP_SECONDS)}.`}
          </Text>
        )}
      </Group>
    </Stack>
  );
}
