import type { ReactElement } from 'react';
import type { ReaderStatus } from '../../shared/readers';

export function SetupScreen({ reader }: { reader: ReaderStatus }): ReactElement {
  return <div className="screen">{reader.name}</div>;
}
