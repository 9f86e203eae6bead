import { expect, test } from '../e2e/fixtures';

test('the presentation, and the demo field beside the inventory', async ({ openStudio }) => {
  const studio = await openStudio();
  const { page } = studio;
  await studio.setTheme('light');
  await page.getByRole('button', { name: 'Present it full screen' }).click();
  await page.setViewportSize({ width: 1280, height: 720 });
  await expect(page.locator('.recharts-area-curve')).toHaveAttribute('d', /(L[^L]+){50}/);
  await studio.illustrate('presentation');

  await page.keyboard.press('Escape');
  await page.getByRole('button', { name: 'Demo field' }).click();
  await page.getByRole('button', { name: 'Unplug Bay D' }).click();
  await page.locator('.field-tag').nth(14).click({ force: true });
  await page.getByRole('status', { name: 'Chosen tag' }).waitFor();
  await studio.illustrate('demo-field');
});
