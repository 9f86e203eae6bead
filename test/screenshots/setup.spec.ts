import { test } from '../e2e/fixtures';

test('the antennas of a reader that has been set up', async ({ openStudio }) => {
  const studio = await openStudio({ reader: 'demo' });
  const { page } = studio;
  const readerId = 'reader-1';
  await studio.setTheme('light');
  await studio.call('setup.read', { readerId });
  const feed = (gain) => ({ gain, gainUnit: 'dBi', cableLossDb: 1.5 });
  const feeds = { Ant0: feed(5.5), Ant1: feed(5.5), Ant2: feed(8.5) };
  await studio.call('setup.describeSite', { readerId, site: { country: 'IT', feeds } });
  await studio.call('setup.apply', { readerId, values: { 'Source_0.Ant3': false } });
  for (const [port, name] of ['Left bay', 'Right bay', 'Doorway'].entries())
    await studio.call('readers.nameAntenna', { readerId, readPoint: `Ant${port}`, name });
  await studio.show('Reader setup');
  await page.getByLabel('Reader: power in mW').fill('800');
  await page.getByText('Over the limit').waitFor();
  await studio.illustrate('setup-antennas');
});
