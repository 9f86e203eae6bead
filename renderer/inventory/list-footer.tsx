import type { ReactElement } from 'react';
import { counted, formatCount } from '../../shared/text';
import { useList } from './list-store';
import { useShownRows } from './shown-rows';
import { useView } from './view-store';

/** Accounts for every read: those in the list, and those left out and why. */
export function ListFooter(): ReactElement {
  const { totalReads, dropped, rowsSharingEpc } = useList((list) => list.summary);
  const shown = useShownRows(({ rows }) => rows.length);
  const selectedCount = useView(({ selected }) => selected.size);
  const parts = [
    `${counted(shown, 'row')} shown`,
    selectedCount > 0 && `${formatCount(selectedCount)} selected`,
    counted(totalReads, 'read'),
    rowsSharingEpc > 0 && `${counted(rowsSharingEpc, 'tag')} share an EPC`,
    dropped.filtered > 0 && `${counted(dropped.filtered, 'read')} filtered out`,
    dropped.damaged > 0 && `${counted(dropped.damaged, 'read')} lost to noise on the link`,
    dropped.overLimit > 0 && `${counted(dropped.overLimit, 'read')} left out of the full list`,
  ];
  return (
    <div className="list-footer figure">
      <span data-testid="list-totals">{parts.filter(Boolean).join(' · ')}</span>
      {selectedCount === 0 && shown > 0 && (
        <span>Select tags to chart their signal. Double-click to open one.</span>
      )}
    </div>
  );
}
