import { existsSync, mkdirSync, renameSync } from 'node:fs';
import { basename, join } from 'node:path';
import { ProblemError, type Problem } from '../../shared/problem';
import { fileStamp } from '../../shared/time';
import { MIGRATIONS } from './migrations';
import { Store } from './store';
import { storeProblem } from './store-problem';

export const DATABASE_NAME = 'studio.db';
/** "RDPT", which tells our file from another program's. */
const APPLICATION_ID = 0x52445054;

export interface OpenedStore {
  store: Store;
  /** Something the user must hear of: the last file was set aside. */
  notice?: Problem;
}

function pragma<Value>(store: Store, name: string): Value {
  return Object.values(store.get<Record<string, Value>>(`PRAGMA ${name}`) ?? {})[0] as Value;
}

/** Looks without writing, so that a file we refuse stays as it was. Returns its version. */
function inspect(store: Store, latest: number): number {
  const version = pragma<number>(store, 'user_version');
  const isEmpty = version === 0 && !store.get('SELECT 1 FROM sqlite_schema');
  const isOurs = isEmpty || pragma(store, 'application_id') === APPLICATION_ID;
  if (isOurs && version > latest) {
    throw new ProblemError({
      code: 'store-newer',
      message: 'The data folder was last used by a newer version of Readpoint Studio.',
      nextStep:
        'Install that version or a later one, or start with another --data-dir. The data has not been changed.',
      details: `${store.path} has format ${version}; this version reads up to ${latest}`,
    });
  }
  const verdict = isOurs ? pragma<string>(store, 'quick_check(1)') : 'it belongs to another program';
  if (verdict === 'ok') return version;
  throw new ProblemError({
    code: 'store-damaged',
    message: 'The database is damaged.',
    nextStep: '',
    details: verdict,
  });
}

function open(path: string, migrations: readonly string[]): Store {
  const store = new Store(path);
  try {
    const version = inspect(store, migrations.length);
    // FULL, because a serial must be on the disk before the radio writes it to a tag.
    store.exec(`
      PRAGMA auto_vacuum = INCREMENTAL; PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL;
      PRAGMA fullfsync = ON; PRAGMA foreign_keys = ON`);
    if (version === migrations.length) return store;
    if (version > 0) store.run('VACUUM INTO ?', unusedPath(`${path}.format-${version}-backup`));
    store.transaction(() => {
      // Read again: another process may have migrated while this one waited for the lock.
      for (const migration of migrations.slice(pragma(store, 'user_version'))) store.exec(migration);
      store.exec(`PRAGMA application_id = ${APPLICATION_ID}; PRAGMA user_version = ${migrations.length}`);
    });
    return store;
  } catch (error) {
    store.close();
    throw error;
  }
}

function unusedPath(stem: string): string {
  const stamped = `${stem}-${fileStamp(Date.now())}`;
  let path = stamped;
  for (let copy = 2; existsSync(path); copy++) path = `${stamped}-${copy}`;
  return path;
}

function setAside(path: string, damage: ProblemError): Problem {
  const aside = unusedPath(`${path}.damaged`);
  for (const suffix of ['-wal', '-shm', ''])
    if (existsSync(path + suffix)) renameSync(path + suffix, aside + suffix);
  return {
    code: 'store-set-aside',
    message: `The database was damaged. It is kept as ${basename(aside)} in the data folder, and a new, empty one has been started.`,
    nextStep:
      'The new one does not know which serials were issued before, so choose the first serial of each job with care. Support may be able to recover the old file.',
    details: `${aside}: ${damage.details}`,
  };
}

/** Opens the data folder's database, creating or migrating it as needed. */
export function openStore(dataDir: string, migrations: readonly string[] = MIGRATIONS): OpenedStore {
  const path = join(dataDir, DATABASE_NAME);
  try {
    mkdirSync(dataDir, { recursive: true });
    try {
      return { store: open(path, migrations) };
    } catch (error) {
      if (!(error instanceof ProblemError) || error.code !== 'store-damaged') throw error;
      const notice = setAside(path, error);
      return { store: open(path, migrations), notice };
    }
  } catch (error) {
    throw storeProblem(error, path);
  }
}
