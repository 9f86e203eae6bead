import { SETTING_KEYS, type ReaderSettings } from '../../../shared/setup/settings';
import type { Reader } from '../../driver/reader';
import { ifAnswered } from '../readers/if-answered';
import { accessorOf } from './accessors';

/** Asks for every setting, and changes none. A failed link throws; a refusal marks the setting as lacking. */
export async function readSettings(reader: Reader): Promise<ReaderSettings> {
  const settings: ReaderSettings = { version: 1, values: {}, lacks: [] };
  for (const key of SETTING_KEYS) {
    const value = await ifAnswered(accessorOf(reader, key).get());
    if (value === undefined) settings.lacks.push(key);
    else settings.values[key] = value;
  }
  return settings;
}
