import type { ReactElement } from 'react';

export function HistoryScreen(): ReactElement {
  return <div className="screen"></div>;
}
