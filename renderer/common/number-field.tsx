import { NumberInput, type NumberInputProps } from '@mantine/core';
import { useState, type ReactElement } from 'react';

interface Props extends Omit<NumberInputProps, 'value' | 'onChange'> {
  value: number | undefined;
  /** Undefined while the field is empty or half typed. */
  onChange: (value: number | undefined) => void;
}

/** A number that may be typed with a decimal comma, and may be empty for a moment without being replaced. */
export function NumberField({ value, onChange, ...props }: Props): ReactElement {
  const [typed, setTyped] = useState<string | number>();
  const change = (entry: string | number): void => {
    setTyped(entry);
    onChange(entry === '' || Number.isNaN(Number(entry)) ? undefined : Number(entry));
  };
  return (
    <NumberInput
      hideControls
      allowedDecimalSeparators={['.', ',']}
      {...props}
      value={typed ?? value ?? ''}
      onChange={change}
      onBlur={() => setTyped(undefined)}
    />
  );
}
