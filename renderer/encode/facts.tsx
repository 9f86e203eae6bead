import { Fragment, type ReactElement } from 'react';

export function Facts({ lines }: { lines: [string, string][] }): ReactElement {
  return (
    <dl className="encode-facts">
      {lines.map(([label, value]) => (
        <Fragment key={label}>
          <dt>{label}</dt>
          <dd>{value}</dd>
        </Fragment>
      ))}
    </dl>
  );
}
