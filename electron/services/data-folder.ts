import { homedir } from 'node:os';
import { join } from 'node:path';

/** Where the system keeps a user's application data. Worked out here, so that window and command line agree. */
export function defaultDataDir(): string {
  const { APPDATA, XDG_CONFIG_HOME } = process.env;
  if (process.platform === 'win32')
    return join(APPDATA || join(homedir(), 'AppData', 'Roaming'), 'Readpoint Studio');
  if (process.platform === 'darwin')
    return join(homedir(), 'Library', 'Application Support', 'Readpoint Studio');
  return join(XDG_CONFIG_HOME || join(homedir(), '.config'), 'readpoint-studio');
}
