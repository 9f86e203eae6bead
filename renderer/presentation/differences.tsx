import { IconAlertTriangle, IconCircleX, type Icon } from '@tabler/icons-react';
import type { ReactElement } from 'react';
import { formatCount } from '../../shared/text';
import type { Board, Difference } from './board';
import { ProductPicture } from './product-picture';
import type { Product } from './products';

const MAX_NAMED = 2;

interface Props {
  title: string;
  icon: Icon;
  tone: 'bad' | 'caution';
  difference: Difference;
}

function Strip({ title, icon: Picture, tone, difference }: Props): ReactElement {
  const named: [Product, number][] = [];
  for (const entry of difference.products) if (named.push(entry) === MAX_NAMED) break;
  const rest = named.reduce((left, [, count]) => left - count, difference.count);
  return (
    <div className="stage-card difference" role="group" aria-label={`${title} products`}>
      <b style={{ color: `var(--${difference.count > 0 ? tone : 'mantine-color-dimmed'})` }}>
        <Picture size="1.3em" /> {title}
      </b>
      {named.map(([product, count]) => (
        <span key={product.key} className="difference-item">
          <ProductPicture product={product} />
          <b className="figure">{formatCount(count)} ×</b>
          <span>{product.label}</span>
        </span>
      ))}
      {rest > 0 && <span className="score-note figure">+{formatCount(rest)} more</span>}
      {difference.count === 0 && <span className="score-note">None</span>}
    </div>
  );
}

/** Names what the counters only count. */
export function Differences({ count }: { count: NonNullable<Board['count']> }): ReactElement {
  return (
    <div className="differences">
      <Strip title="Missing" icon={IconCircleX} tone="bad" difference={count.missing} />
      <Strip title="Unexpected" icon={IconAlertTriangle} tone="caution" difference={count.unexpected} />
    </div>
  );
}
