import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import writeXlsxFile from 'write-excel-file/node';
import { choose, createJob, describeProduct, next, verdictOf } from '../support/encode';
import { expect, test } from './fixtures';

async function saveProof(studio, item, path) {
  await studio.answerDialogsWith(path);
  await studio.page.getByRole('button', { name: 'Proof' }).click();
  await studio.page.getByRole('menuitem', { name: item }).click();
  await expect(studio.page.getByText(`Saved ${path.split(/[\\/]/).at(-1)}`)).toBeVisible();
  return readFileSync(path, 'latin1');
}

test('a job from a GTIN, locked, on the roll, through the verify pass to the certificate', async ({
  openStudio,
  folder,
}, testInfo) => {
  // With this seed the fourth label cannot be written.
  const studio = await openStudio({ reader: 'demo:roll?seed=17' });
  const { page } = studio;
  const verdict = verdictOf(page);
  await studio.show('Encode');
  await studio.screenshot('encode-empty');
  await describeProduct(page, 4);
  await expect(page.getByRole('group', { name: 'Last tag' })).toContainText('GTIN 09521234300014 · serial 4');
  await studio.screenshot('encode-data');
  await next(page);
  await choose(page, 'Lock', 'Protect the EPC with the password');
  await expect(page.getByText(/stored (readable|encrypted)/)).toBeVisible();
  await studio.screenshot('encode-protection');
  await next(page);
  await page.getByLabel('Encoding power').fill('100');
  await studio.screenshot('encode-gates');
  await next(page);
  await page.getByLabel('Job name').fill('Jackets');
  await page.getByRole('button', { name: 'Save as a template' }).click();
  await studio.screenshot('encode-review');
  await createJob(page, 'Order 4711 <b>');
  await studio.screenshot('encode-ready');

  await page.getByRole('button', { name: 'Start encoding' }).click();
  await expect(verdict).toContainText('COMPLETE', { timeout: 45_000 });
  await expect(page.getByRole('table', { name: 'Latest tags' })).toContainText(
    /PASSSerial 4.*FAIL.*PASSSerial 3/,
  );
  await expect(page.getByRole('group', { name: 'Cannot be written' })).toContainText('1');
  await expect(page.getByRole('group', { name: 'Yield' })).toContainText('80 %');

  await page.getByRole('button', { name: 'Verify the batch' }).click();
  await expect(page.getByRole('group', { name: 'Checked' })).toContainText('4 of 4', { timeout: 30_000 });
  await page.getByRole('button', { name: 'Finish verifying' }).click();
  await expect(verdict).toContainText('VERIFIED');
  await page.getByRole('tab', { name: 'Serials' }).click();
  await expect(page.getByRole('cell', { name: 'Verified' })).toHaveCount(4);
  await studio.screenshot('encode-verified');
  expect(await saveProof(studio, /PDF/, testInfo.outputPath('certificate.pdf'))).toMatch(/^%PDF/);
  expect((await saveProof(studio, /CSV/, join(folder, 'tags.csv'))).match(/,passed,right,/g)).toHaveLength(4);

  await page.getByRole('button', { name: 'All jobs' }).click();
  await studio.screenshot('encode-jobs');
  await page.getByRole('button', { name: 'New from a template' }).click();
  await page.getByRole('menuitem', { name: 'Jackets', exact: true }).click();
  await expect(page.getByRole('alert')).toContainText('serial 1 was issued by the job “Order 4711 <b>”');
  await page.getByRole('button', { name: 'Start at 5' }).click();
  await expect(page.getByRole('group', { name: 'First tag' })).toContainText('serial 5');
});

test('a job from a spreadsheet, locked for good, on a roll that the screen offers', async ({
  openStudio,
  folder,
}, testInfo) => {
  const studio = await openStudio({ reader: 'demo' });
  const { page } = studio;
  const verdict = verdictOf(page);
  const chooseList = async (...epcs) => {
    const rows = [['Item', 'EPC'], ...epcs.map((epc, index) => [`Crate ${index + 1}`, epc])];
    await writeXlsxFile(rows).toFile(await studio.answerDialogsWith(join(folder, 'crates.xlsx')));
    await page.getByRole('button', { name: 'Choose a file…' }).click();
  };
  await studio.setTheme('dark');
  await studio.show('Encode');
  await page.getByRole('button', { name: 'New job' }).click();
  await page.getByText('A spreadsheet', { exact: true }).click();
  await chooseList('00A100000000000000000001', '00A100000000000000000001');
  await expect(page.getByRole('region', { name: 'Preview' })).toContainText(/Row 3:.*repeats row 2/);
  await expect(page.getByRole('button', { name: 'Next' })).toBeDisabled();
  await studio.screenshot('encode-list-problem');
  await chooseList('00A100000000000000000001', '00a1 0000 0000 0000 0000 0002');
  await next(page);
  await choose(page, 'Lock', 'Lock the EPC and passwords for good');
  await next(page);
  await next(page);
  await createJob(page, 'Crates');
  await studio.screenshot('encode-no-labels');
  await page.getByRole('button', { name: 'A roll of demo labels' }).click();
  await expect(page.getByText('New demo labels:')).toBeVisible();

  await page.getByRole('button', { name: 'Start encoding' }).click();
  await expect(page.getByRole('button', { name: 'Cancel' })).toBeFocused();
  await page.getByLabel('To confirm').fill('lock 2 tags for good');
  await studio.screenshot('encode-confirm');
  await page.getByRole('button', { name: 'Start, and lock for good' }).click();
  await expect(verdict).toContainText('CHECK THIS TAG');
  await studio.screenshot('encode-first-tag');
  await page.getByRole('button', { name: 'The tag is right' }).click();
  await expect(verdict).toContainText('COMPLETE');
  await expect(page.getByRole('table', { name: 'Latest tags' })).toContainText('Row 3: Crate 2');

  await page.getByRole('tab', { name: 'Serials' }).click();
  await page.getByRole('button', { name: 'Replace…' }).first().click();
  await page.getByLabel('Reason').fill('Torn');
  await page.getByLabel('To confirm').fill('REPLACE 2');
  await studio.screenshot('encode-replace');
  await page.getByRole('button', { name: 'Order the replacement' }).click();
  await page.getByRole('button', { name: 'Resume encoding' }).click();
  await expect(page.getByRole('group', { name: 'Passed' })).toContainText('2 of 2');
  await page.getByRole('tab', { name: 'Record' }).click();
  await expect(page.getByText(/replacement label.*Reason: Torn/)).toBeVisible();
  expect(await saveProof(studio, /PDF/, testInfo.outputPath('certificate.pdf'))).toMatch(/^%PDF/);
});

test('a look-alike stops the job, and nothing is written while both tags stay', async ({ openStudio }) => {
  const studio = await openStudio({ reader: 'demo:tray?model=R1260I&tags=1' });
  const { page } = studio;
  await studio.show('Encode');
  await describeProduct(page, 1);
  for (let step = 0; step < 3; step++) await next(page);
  await createJob(page, 'One');
  const [{ id: readerId }] = (await studio.call('readers.list')).value;
  await studio.call('readers.injectDemoFault', { readerId, fault: 'look-alike' });
  await page.getByRole('button', { name: 'Start encoding' }).click();
  await expect(verdictOf(page)).toContainText(/STOPPED.*Set both tags aside/);
  await studio.screenshot('encode-stopped');
  await page.getByRole('button', { name: /^(Start|Resume) encoding/ }).click();
  await expect(verdictOf(page)).toContainText(/ONE AT A TIME2 tags are in the field/);
  await studio.screenshot('encode-crowd');
  await studio.press('Stop');
  await expect(page.getByRole('status', { name: 'Radio' })).toHaveText('Radio off');
});
