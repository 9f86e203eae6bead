import { create } from 'zustand';
import { DEFAULT_INVENTORY_OPTIONS, type InventoryOptions } from '../../shared/inventory';
import { call } from '../common/ipc';
import { attempt } from '../common/toasts';
import { useList } from './list-store';

/** How the next Start reads. Not kept between runs of the studio: a forgotten filter would look like a fault. */
export const useOptions = create<InventoryOptions>(() => DEFAULT_INVENTORY_OPTIONS);

/** A running inventory goes on with the new options. */
export function changeOptions(changes: Partial<InventoryOptions>): void {
  useOptions.setState(changes);
  const { state } = useList.getState().summary;
  if (state === 'reading' || state === 'waiting')
    attempt(call('inventory.start', { options: useOptions.getState() }));
}
