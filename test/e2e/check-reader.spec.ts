import { readFileSync } from 'node:fs';
import { expect, test } from './fixtures';

test('a reader is checked from its menu, and the support file saved', async ({ openStudio, folder }) => {
  const studio = await openStudio({ reader: 'demo:desk?model=A528B' });
  const { page } = studio;
  await page.getByRole('button', { name: /^Reader: / }).click();
  await page.getByRole('menuitem', { name: 'Check this reader…' }).click();
  const dialog = page.getByRole('dialog', { name: 'Check Demo A528B' });

  // From inside the page, since the check might be over before a click from here arrived.
  await dialog.getByRole('button', { name: 'Start the check' }).evaluate((button) => {
    const observer = new MutationObserver(() => {
      observer.disconnect();
      if (button.textContent === 'Cancel') button.click();
    });
    observer.observe(button, { subtree: true, characterData: true, childList: true });
    button.click();
  });
  await expect(dialog.getByRole('status')).toContainText(/Stopped after \d+ of \d+ checks/);

  await dialog.getByRole('button', { name: 'Check again' }).click();
  await expect(dialog.getByRole('status')).toContainText('The studio understood every answer.');
  await dialog.getByRole('button', { name: /^Radio/ }).click();
  await expect(dialog.getByRole('row', { name: /^Power/ })).toHaveText('PowerWorks500 mW');
  await expect(dialog.getByRole('row', { name: /^Channel/ })).toContainText('Refused');
  await studio.screenshot('check-reader');

  const path = await studio.answerDialogsWith(`${folder}/support.json`);
  await dialog.getByRole('button', { name: 'Save support file…' }).click();
  await expect(page.getByText('Saved support.json')).toBeVisible();
  expect(JSON.parse(readFileSync(path, 'utf8'))).toMatchObject({
    state: 'finished',
    studio: { electron: expect.stringMatching(/^\d+\./) },
    reader: { model: 'A528B' },
  });
});
