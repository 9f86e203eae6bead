import { expect, test } from '../e2e/fixtures';
import { choose, createJob, describeProduct, next, verdictOf } from '../support/encode';

test('the wizard and a verdict', async ({ openStudio }) => {
  const studio = await openStudio({ reader: 'demo:roll?seed=17' });
  const { page } = studio;
  await studio.setTheme('light');
  await studio.show('Encode');
  await describeProduct(page, 50);
  await page.getByRole('group', { name: 'Last tag' }).getByText('serial 50').waitFor();
  await studio.illustrate('encode-wizard');
  await next(page);
  await choose(page, 'Lock', 'Protect the EPC with the password');
  await next(page);
  await next(page);
  await createJob(page, 'Order 4711');
  await page.getByRole('button', { name: 'Start encoding' }).click();
  await expect(verdictOf(page)).toContainText(/^PASSSerial [6-9]/, { timeout: 60_000 });
  await studio.illustrate('encode-pass');
});
