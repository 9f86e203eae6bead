import { createHash } from 'node:crypto';
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { sqlite } from './sqlite';
import { storeProblem } from './store-problem';

/**
 * Takes a named lock among all processes on a data folder, and returns what releases it; undefined if it is taken.
 * It is the system's lock on an empty file, by way of SQLite, so it ends with its process however that ends.
 */
export function tryLock(dataDir: string, name: string): (() => void) | undefined {
  const folder = join(dataDir, 'locks');
  const path = join(folder, createHash('sha256').update(name).digest('hex').slice(0, 16));
  try {
    mkdirSync(folder, { recursive: true });
    const file = new (sqlite().DatabaseSync)(path);
    try {
      file.exec('PRAGMA journal_mode = MEMORY; BEGIN EXCLUSIVE');
    } catch (error) {
      file.close();
      throw error;
    }
    return () => file.close();
  } catch (error) {
    const problem = storeProblem(error, folder);
    if (problem.code === 'store-busy') return undefined;
    throw problem;
  }
}
