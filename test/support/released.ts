// What commit 9b1d5d1 wrote. See the README beside the files.
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { onBench } from '../../electron/simulator/scenes/scene-kit';
import type { Gen2Tag } from '../../electron/simulator/tags/gen2-tag';
import { fromHex } from '../../shared/hex';
import { PROJECT_ROOT, temporaryFolder } from './processes';

export const releasedFile = (name: string) => join(PROJECT_ROOT, 'test/fixtures/9b1d5d1', name);

/** A copy, since opening it migrates it. */
export function releasedDataFolder() {
  const dataDir = temporaryFolder();
  cpSync(releasedFile('data'), dataDir, { recursive: true });
  return dataDir;
}

/** The tags of a job or of the Tag screen, by the state that each was left in. */
export function releasedTags({ factory, random }, group: string): Record<string, Gen2Tag> {
  const kept = JSON.parse(readFileSync(releasedFile('simulated-tags.json'), 'utf8'))[group];
  return Object.fromEntries(
    Object.entries<{ memory: Record<string, string>; locks: object }>(kept).map(
      ([state, { memory, locks }]) => {
        const tag = onBench(factory.makeBlank('Monza 4QT'), random);
        for (const bank of Object.keys(memory)) tag.memory[bank].set(fromHex(memory[bank]));
        Object.assign(tag.locks, locks);
        return [state, tag];
      },
    ),
  );
}
