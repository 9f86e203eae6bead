import { useReaders } from '../common/readers-store';
import { columnsOf, type Column } from './columns';
import { useList } from './list-store';
import { useOptions } from './options-store';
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
  return columnsOf({ spots, unit: commonUnit(spots), showsTid: readTid || countsByTid, showsPc: readPc });
}
