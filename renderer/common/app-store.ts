import { create } from 'zustand';
import type { AppState } from '../../shared/ipc/app';
import { call, listen } from './ipc';

export const useApp = create<AppState>(() => ({ version: '', theme: 'system', notices: [] }));

export async function followApp(): Promise<void> {
  listen('app.changed', (state) => useApp.setState(state, true));
  useApp.setState(await call('app.state'), true);
}
