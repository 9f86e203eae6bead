import { PasswordInput, type PasswordInputProps } from '@mantine/core';
import type { ReactElement } from 'react';
import type { Hex } from '../../shared/hex';

/** The hex that was typed, if it has this many digits. */
export function typedHex(text: string, digits = 8): Hex | undefined {
  const hex = text.replace(/^\s*0x|\s/gi, '').toUpperCase();
  return hex.length === digits && /^[0-9A-F]*$/.test(hex) ? hex : undefined;
}

interface Props extends Omit<PasswordInputProps, 'onChange' | 'value'> {
  value: string;
  onChange: (text: string) => void;
  digits?: number;
}

export function PasswordField({ value, onChange, digits = 8, ...props }: Props): ReactElement {
  const isWrong = !typedHex(value, digits) && (value.length >= digits || /[^0-9a-fx\s]/i.test(value));
  return (
    <PasswordInput
      placeholder={`${digits} hex digits`}
      autoComplete="off"
      classNames={{ innerInput: 'hex' }}
      visibilityToggleButtonProps={{ 'aria-label': 'Show what is typed', tabIndex: 0 }}
      error={isWrong && `Use ${digits} digits, 0-9 and A-F.`}
      value={value}
      onChange={(event) => onChange(event.target.value)}
      {...props}
    />
  );
}
