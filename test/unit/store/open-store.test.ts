import {
  copyFileSync,
  chmodSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  truncateSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { MIGRATIONS } from '../../../electron/store/migrations';
import { DATABASE_NAME, openStore } from '../../../electron/store/open-store';
import { Store } from '../../../electron/store/store';
import { scratchFolder } from '../files/scratch';

const FIRST = 'CREATE TABLE notes (text TEXT) STRICT';
const SECOND = "ALTER TABLE notes ADD COLUMN author TEXT NOT NULL DEFAULT 'nobody'";

const databaseIn = (folder) => join(folder, DATABASE_NAME);
const filesNamed = (folder, pattern) => readdirSync(folder).filter((name) => pattern.test(name));
const failure = (code) => expect.objectContaining({ code });

function opened(folder, migrations) {
  const result = openStore(folder, migrations);
  onTestFinished(() => result.store.close());
  return result;
}

function query(path, sql) {
  const store = new Store(path);
  try {
    return store.all(sql).map((row) => Object.values(row)[0]);
  } finally {
    store.close();
  }
}

function folderWithNotes(migrations = [FIRST], count = 1) {
  const folder = scratchFolder();
  const { store } = openStore(folder, migrations);
  store.transaction(() => {
    for (let note = 0; note < count; note++) store.run('INSERT INTO notes (text) VALUES (?)', 'kept');
  });
  store.close();
  // A copy, since this process may hold the first open until it collects its garbage.
  const copy = scratchFolder();
  copyFileSync(databaseIn(folder), databaseIn(copy));
  return copy;
}

/** As a power cut leaves it: the last change is in the write-ahead log alone. */
function folderAfterCrash(migrations) {
  const [source, folder] = [folderWithNotes(migrations, 3000), scratchFolder()];
  const { store } = openStore(source, migrations);
  store.run("INSERT INTO notes (text) VALUES ('last')");
  for (const suffix of ['', '-wal']) copyFileSync(databaseIn(source) + suffix, databaseIn(folder) + suffix);
  store.close();
  return folder;
}

function spoil(folder, from, to) {
  writeFileSync(databaseIn(folder), readFileSync(databaseIn(folder)).fill(0xa5, from, to));
  return folder;
}

describe('migrating', () => {
  it("creates the folder and the studio's tables, with no backup of nothing", () => {
    const folder = join(scratchFolder(), 'not', 'yet');
    const { store, notice } = opened(folder, MIGRATIONS);
    expect(notice).toBeUndefined();
    expect(store.get('PRAGMA user_version')).toEqual({ user_version: MIGRATIONS.length });
    expect(store.all('SELECT * FROM profiles')).toEqual([]);
    expect(filesNamed(folder, /backup/)).toEqual([]);
  });

  it.each(MIGRATIONS.slice(1).map((_, index) => index + 1))(
    'brings format %i to the schema of a new file',
    (format) => {
      const [old, fresh] = [scratchFolder(), scratchFolder()];
      openStore(old, MIGRATIONS.slice(0, format)).store.close();
      const schemaOf = (folder) =>
        opened(folder, MIGRATIONS).store.all('SELECT sql FROM sqlite_schema ORDER BY name');
      expect(schemaOf(old)).toEqual(schemaOf(fresh));
    },
  );

  it('runs only the new migrations, after one backup that the old version can open', () => {
    const folder = folderWithNotes();
    expect(opened(folder, [FIRST, SECOND]).store.all('SELECT * FROM notes')).toEqual([
      { text: 'kept', author: 'nobody' },
    ]);
    opened(folder, [FIRST, SECOND]);
    const [backup, ...others] = filesNamed(folder, /format-1-backup/);
    expect(others).toEqual([]);
    const elsewhere = scratchFolder();
    copyFileSync(join(folder, backup), databaseIn(elsewhere));
    expect(opened(elsewhere, [FIRST]).store.all('SELECT * FROM notes')).toEqual([{ text: 'kept' }]);
  });

  it('puts what a crash left in the log into the backup', () => {
    const folder = folderAfterCrash([FIRST]);
    opened(folder, [FIRST, SECOND]);
    const [backup] = filesNamed(folder, /backup/);
    expect(query(join(folder, backup), "SELECT text FROM notes WHERE text = 'last'")).toEqual(['last']);
  });

  it.each([
    ['bad SQL', 'DROP TABLE notes; NONSENSE', 'store-upgrade-failed'],
    ['a broken constraint', 'CREATE UNIQUE INDEX one_each ON notes (text)', 'store-upgrade-failed'],
    [
      'a full disk',
      'PRAGMA max_page_count = 8; INSERT INTO notes (text) VALUES (hex(zeroblob(99999)))',
      'store-full',
    ],
  ])('leaves the file whole after %s, and piles up no backups', (_, bad, code) => {
    const folder = folderWithNotes([FIRST], 2);
    for (let attempt = 0; attempt < 2; attempt++)
      expect(() => openStore(folder, [FIRST, SECOND, bad])).toThrow(failure(code));
    expect(filesNamed(folder, /backup|damaged/)).toEqual([]);
    expect(opened(folder, [FIRST]).store.all('SELECT * FROM notes')).toEqual([
      { text: 'kept' },
      { text: 'kept' },
    ]);
  });
});

describe('a newer file', () => {
  it.each([
    ['closed', folderWithNotes],
    ['left by a crash', folderAfterCrash],
  ])('is refused and not touched: %s', (_, make) => {
    const folder = make([FIRST, SECOND]);
    const before = readFileSync(databaseIn(folder));
    expect(() => openStore(folder, [FIRST])).toThrow(failure('store-newer'));
    expect(readFileSync(databaseIn(folder)).equals(before)).toBe(true);
    expect(filesNamed(folder, /backup|damaged/)).toEqual([]);
    expect(opened(folder, [FIRST, SECOND]).notice).toBeUndefined();
  });
});

describe('a damaged or foreign file', () => {
  const holding = (contents) => () => {
    const folder = scratchFolder();
    writeFileSync(databaseIn(folder), contents);
    return folder;
  };
  const madeWith = (sql, folder = scratchFolder()) => {
    const store = new Store(databaseIn(folder));
    store.exec(sql);
    store.close();
    return folder;
  };
  const cutTo = (bytes, folder) => {
    truncateSync(databaseIn(folder), bytes);
    return folder;
  };

  it.each([
    ['text', holding('Dear customer,\n'.repeat(500))],
    ['a single byte', holding('S')],
    ['zeros', holding(Buffer.alloc(8192))],
    ['a spoilt header', () => spoil(folderWithNotes(), 0, 40)],
    ['a spoilt page', () => spoil(folderWithNotes([FIRST], 3000), 4096 * 4, 4096 * 5)],
    ['a spoilt page beside a log', () => spoil(folderAfterCrash([FIRST]), 4096 * 4, 4096 * 5)],
    ['cut short', () => cutTo(4096 * 3 + 17, folderWithNotes([FIRST], 3000))],
    ['cut to nothing beside a log', () => cutTo(0, folderAfterCrash([FIRST]))],
    ['a version below zero', () => madeWith('PRAGMA user_version = -1', folderWithNotes())],
    ["another program's", () => madeWith('CREATE TABLE recipes (name); PRAGMA user_version = 99')],
    ["another program's, still empty", () => madeWith('PRAGMA application_id = 7')],
  ])('is set aside byte for byte, with a message: %s', (_, make) => {
    const folder = make();
    const before = filesNamed(folder, /db(-wal)?$/).map((name) => [name, readFileSync(join(folder, name))]);
    const { store, notice } = opened(folder, [FIRST]);
    expect(notice?.code).toBe('store-set-aside');
    const [aside] = /studio\.db\.damaged[\d-]+/.exec(notice.message);
    for (const [name, bytes] of before)
      expect(readFileSync(join(folder, name.replace(DATABASE_NAME, aside))).equals(bytes)).toBe(true);
    expect(store.all('SELECT * FROM notes')).toEqual([]);
  });

  it('never replaces one that was set aside before', () => {
    const folder = scratchFolder();
    for (const text of ['one', 'two', 'three']) {
      writeFileSync(databaseIn(folder), text);
      openStore(folder, [FIRST]).store.close();
    }
    const kept = filesNamed(folder, /damaged[\d-]+$/).map((name) => readFileSync(join(folder, name), 'utf8'));
    expect(kept.sort()).toEqual(['one', 'three', 'two']);
  });

  it('is not mistaken for an empty file that a first start left behind', () => {
    expect(opened(holding('')(), [FIRST]).notice).toBeUndefined();
  });
});

describe('a folder that cannot be written', () => {
  /** Permissions do not bind the superuser. */
  function asOrdinaryUser(work) {
    const isRoot = process.geteuid() === 0;
    if (isRoot) process.seteuid(65534);
    try {
      return work();
    } finally {
      if (isRoot) process.seteuid(0);
    }
  }

  it.skipIf(process.platform === 'win32').each([
    ['empty', scratchFolder],
    ['with a database', folderWithNotes],
  ])('is named in the message, and nothing in it changes: %s', (_, make) => {
    folderWithNotes();
    const folder = make();
    const before = readdirSync(folder);
    chmodSync(folder, 0o555);
    try {
      expect(() => asOrdinaryUser(() => openStore(folder, [FIRST]))).toThrow(
        expect.objectContaining({ code: 'store-read-only', nextStep: expect.stringContaining(folder) }),
      );
    } finally {
      chmodSync(folder, 0o755);
    }
    expect(readdirSync(folder)).toEqual(before);
  });

  it('includes a path below a file, and a folder in the place of the database', () => {
    const folder = folderWithNotes();
    expect(() => openStore(join(databaseIn(folder), 'data'), [FIRST])).toThrow(failure('store-read-only'));
    mkdirSync(databaseIn(join(folder, 'inner')), { recursive: true });
    expect(() => openStore(join(folder, 'inner'), [FIRST])).toThrow(failure('store-read-only'));
  });
});
