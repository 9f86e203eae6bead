import { useReaders } from '../common/readers-store';
import { columnsOf, type Column } from './columns';
import { useCount } from './count/count-store';
import { useList } from './list-store';
import { useOptions } from './options/options-store';
import { commonUnit, nameSpots, type NamedSpot } from './spots';

export function useSpots(): NamedSpot[] {
  return nameSpots(
    useReaders((state) => state.readers),
    useList((list) => list.summary),
  );
}

export function useColumns(): Column[] {
  const spots = useSpots();
  const countsByTid = useList(({ summary }) => summary.countsByTid);
  const { readTid, readPc } = useOptions();
  const showsStatus = useCount().listName !== undefined;
  return columnsOf({
    spots,
    unit: commonUnit(spots),
    showsStatus,
    showsTid: readTid || countsByTid,
    showsPc: readPc,
  });
}
