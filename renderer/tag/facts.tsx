import { Fragment, type ReactElement, type ReactNode } from 'react';

/** A row with nothing to say is left out. */
export function Facts({ rows }: { rows: [label: string, value: ReactNode][] }): ReactElement {
  return (
    <dl className="tag-facts">
      {rows
        .filter(([, value]) => Boolean(value))
        .map(([label, value]) => (
          <Fragment key={label}>
            <dt>{label}</dt>
            <dd>{value}</dd>
          </Fragment>
        ))}
    </dl>
  );
}
