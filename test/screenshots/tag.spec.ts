import { expect, test } from '../e2e/fixtures';
import { tagScreen } from '../support/tag-screen';

test('tag', async ({ openStudio }) => {
  const studio = await openStudio({ reader: 'demo:desk' });
  const { page } = studio;
  const tag = tagScreen(page);
  await studio.show('Tag');

  await tag.pick('Impinj Monza 4QT');
  await tag.cell('User memory', 'Word 0: 0000').click();
  await page.keyboard.press('Enter');
  await page.keyboard.type('Lot 2041, line 3');
  await studio.illustrate('tag-memory');
  await tag.change(/^Write 8/, 'Verified');

  await tag.setPassword('access', '1234ABCD');
  await tag.recipe('Protect the EPC and user memory');
  await tag.change('Apply the locks', 'Verified');
  await studio.illustrate('tag-locks');

  await tag.button('Other tag').click();
  await tag.pick('ams SL900A');
  await tag.tab('Logger');
  await page.getByLabel('Every, seconds').fill('1');
  await tag.change('Start the log', 'Verified');
  await page.getByRole('switch', { name: 'Live' }).click();
  await expect(page.getByTestId('log-state')).toContainText(/Logging: [2-9]\d/, { timeout: 40_000 });
  await tag.button('Download').click();
  await expect(page.locator('.recharts-line-curve')).toBeVisible();
  await tag.idle();
  await studio.illustrate('tag-logger');
});
