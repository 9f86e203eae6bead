// The Encode screen, as an operator works it.

export const verdictOf = (page) => page.getByRole('status', { name: 'Verdict' });
export const next = (page) => page.getByRole('button', { name: 'Next', exact: true }).click();

export async function choose(page, label, option) {
  await page.getByRole('combobox', { name: label, exact: true }).click();
  await page.getByRole('option', { name: option, exact: true }).click();
}

export async function describeProduct(page, count) {
  await page.getByRole('button', { name: 'New job' }).click();
  await page.getByRole('textbox', { name: 'GTIN' }).fill('9521234300014');
  await choose(page, 'Company prefix length', '7 digits');
  await page.getByLabel('Number of tags').fill(String(count));
}

export async function createJob(page, name) {
  await page.getByLabel('Job name').fill(name);
  await page.getByRole('button', { name: 'Create the job' }).click();
  await page.getByRole('heading', { name }).waitFor();
}
