import { copyFileSync } from 'node:fs';
import { expect, it, onTestFinished } from 'vitest';
import { openStore } from '../../../electron/store/open-store';
import { storeProblem } from '../../../electron/store/store-problem';
import { scratchFolder } from '../files/scratch';

const TABLE = 'CREATE TABLE notes (text TEXT UNIQUE) STRICT';
const HUGE = 'x'.repeat(200_000);
const failure = (code) => expect.objectContaining({ code });

function notebook(folder = scratchFolder()) {
  const { store } = openStore(folder, [TABLE]);
  onTestFinished(() => store.close());
  return {
    store,
    folder,
    add: (text) => store.run('INSERT INTO notes VALUES (?)', text),
    texts: () => store.all('SELECT text FROM notes ORDER BY rowid').map(({ text }) => text),
  };
}

it('waits for the disk, and shows a second connection each finished transaction', () => {
  const { store, folder, add } = notebook();
  const other = notebook(folder);
  store.transaction(() => {
    add("'); DROP TABLE notes; --");
    expect(other.texts()).toEqual([]);
  });
  expect(other.texts()).toEqual(["'); DROP TABLE notes; --"]);
  expect(store.get('PRAGMA synchronous')).toEqual({ synchronous: 2 });
});

it('leaves everything in the one file on closing, so that a copy of it is whole', () => {
  const { store, folder, add } = notebook();
  add('kept');
  store.close();
  const elsewhere = scratchFolder();
  copyFileSync(`${folder}/studio.db`, `${elsewhere}/studio.db`);
  expect(notebook(elsewhere).texts()).toEqual(['kept']);
});

it('undoes a failed inner transaction alone, and a failed outer one whole', () => {
  const { store, add, texts } = notebook();
  store.transaction(() => {
    add('a');
    expect(() => store.transaction(() => [add('b'), add('a')])).toThrow(failure('store-conflict'));
    add('c');
  });
  expect(() => store.transaction(() => [store.transaction(() => add('d')), add('a')])).toThrow(
    failure('store-conflict'),
  );
  expect(texts()).toEqual(['a', 'c']);
});

it('says that the disk is full, loses nothing, and works again once there is room', () => {
  const { store, add, texts } = notebook();
  add('before');
  store.exec('PRAGMA max_page_count = 10');
  expect(() => store.transaction(() => [add('half'), add(HUGE)])).toThrow(failure('store-full'));
  expect(texts()).toEqual(['before']);
  store.exec('PRAGMA max_page_count = 1000');
  store.transaction(() => add(HUGE));
  expect(texts()).toHaveLength(2);
});

it('keeps no half of a transaction that carries on after a full disk has ended it', () => {
  const { store, add, texts } = notebook();
  store.exec('PRAGMA max_page_count = 10');
  const work = () => {
    add('first half');
    expect(() => add(HUGE)).toThrow(failure('store-full'));
    add('second half');
  };
  expect(() => store.transaction(work)).toThrow(failure('store-failed'));
  expect(texts()).toEqual([]);
});

it('says so when another program holds the database', () => {
  const { store, folder } = notebook();
  const other = notebook(folder);
  other.store.exec('PRAGMA busy_timeout = 0');
  store.transaction(() => expect(() => other.add('late')).toThrow(failure('store-busy')));
});

it('words a full disk alike when the file system reports it', () => {
  const error = Object.assign(new Error('no space left'), { code: 'ENOSPC', syscall: 'mkdir' });
  expect(storeProblem(error, '/data/studio.db').code).toBe('store-full');
});
