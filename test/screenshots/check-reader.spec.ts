import { test } from '../e2e/fixtures';

test('the results of a check', async ({ openStudio }) => {
  const studio = await openStudio({ reader: 'demo:desk?model=R4300P' });
  const { page } = studio;
  await studio.setTheme('light');
  await page.getByRole('button', { name: /^Reader: / }).click();
  await page.getByRole('menuitem', { name: 'Check this reader…' }).click();
  await page.getByRole('button', { name: 'Start the check' }).click();
  await page.getByText('The studio understood every answer.').waitFor();
  await studio.illustrate('check-reader');
});
