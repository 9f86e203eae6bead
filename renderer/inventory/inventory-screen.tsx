import './inventory.css';
import { Paper } from '@mantine/core';
import { IconHandClick, IconRadar2, IconSearchOff } from '@tabler/icons-react';
import type { ReactElement } from 'react';
import { EmptyState } from '../common/empty-state';
import { ProblemAlert } from '../common/problem-alert';
import { AntennaCards } from './antenna-cards';
import { Counters } from './counters';
import { ListFooter } from './list-footer';
import { useList } from './list-store';
import { RssiChart } from './rssi-chart';
import { useShownRows } from './shown-rows';
import { useSpaceBar } from './start-stop';
import { TagTable } from './tag-table';
import { Toolbar } from './toolbar';
import { useView } from './view-store';

function Rows(): ReactElement {
  const rows = useShownRows((shown) => shown.rows);
  const state = useList(({ summary }) => summary.state);
  const hasTags = useList(({ summary }) => summary.distinctTags > 0);
  if (rows.length > 0) return <TagTable rows={rows} />;
  if (hasTags)
    return (
      <EmptyState icon={IconSearchOff} title="No tag matches">
        Change the search, or clear it to see all tags.
      </EmptyState>
    );
  if (state === 'waiting')
    return (
      <EmptyState icon={IconHandClick} title="Waiting for the trigger">
        Reading starts with the reader's button or input, as chosen under Options.
      </EmptyState>
    );
  if (state === 'idle')
    return (
      <EmptyState icon={IconRadar2} title="No tags yet">
        Put tags in front of an antenna, then press Start or the space bar.
      </EmptyState>
    );
  return (
    <EmptyState icon={IconRadar2} title="Looking for tags…">
      If none appear, hold a tag closer, or check the antennas and power under Reader setup.
    </EmptyState>
  );
}

function ListNotices(): ReactElement {
  const notices = useList(({ summary }) => summary.notices);
  return (
    <>
      {notices.map((problem) => (
        <ProblemAlert key={problem.message} problem={problem} isWarning />
      ))}
    </>
  );
}

function Chart(): ReactElement | null {
  const selected = useView((view) => view.selected);
  return selected.size > 0 ? <RssiChart selected={selected} /> : null;
}

export function InventoryScreen(): ReactElement {
  useSpaceBar();
  return (
    <div className="inventory">
      <div className="inventory-overview">
        <Counters />
        <AntennaCards />
      </div>
      <ListNotices />
      <Paper className="inventory-list">
        <Toolbar />
        <div className="inventory-rows">
          <Rows />
        </div>
        <ListFooter />
      </Paper>
      <Chart />
    </div>
  );
}
