import type { ReactElement } from 'react';

export function EncodeScreen(): ReactElement {
  return <div className="screen"></div>;
}
