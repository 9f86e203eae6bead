import { expect, onTestFinished } from 'vitest';
import { COMMANDS } from '../../../electron/driver/protocol/commands';
import { SetupService } from '../../../electron/services/setup/setup-service';
import { Studio } from '../../../electron/services/studio';
import { settled } from '../../support/hub';
import { scratchFolder } from '../files/scratch';

export const failure = (code) => expect.objectContaining({ code });
export const antenna = (gain, cableLossDb = 1.5, gainUnit = 'dBi') => ({ gain, gainUnit, cableLossDb });

/** The setup service over one demo reader, under fake time. `sets` lists each command that changes a setting. */
export async function setupBench(address = 'demo', dataDir = scratchFolder(), temperament = 'kind') {
  const studio = new Studio({ dataDir });
  const service = new SetupService(studio);
  const session = await settled(studio.readers.connect(address, { temperament }));
  const demo = session.builtInDemo;
  onTestFinished(async () => {
    demo.dispose();
    await studio.preferences.saved();
    studio.store.close();
  });
  const setup = service.of(session.id);
  await settled(setup.read());
  const sets = [];
  demo.onCommand = (name) => COMMANDS[name].effect === 'setting' && sets.push(name);
  const apply = (values, consent) => settled(setup.apply(values, consent));
  return { studio, service, session, setup, demo, settings: demo.device.settings, sets, apply, dataDir };
}

export function benchOf(temperament) {
  return (address?, dataDir?) => setupBench(address, dataDir, temperament);
}

export function statuses({ results }) {
  return Object.fromEntries(results.map(({ key, status }) => [key, status]));
}
