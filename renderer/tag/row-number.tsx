import type { ComponentProps, ReactElement } from 'react';
import { NumberField } from '../common/number-field';

/** A number for a tag, in a row that lines up at the bottom. Its fault goes above it, so the row stays in line. */
export function RowNumber(props: ComponentProps<typeof NumberField>): ReactElement {
  return <NumberField isStrict inputWrapperOrder={['label', 'error', 'input']} {...props} />;
}
