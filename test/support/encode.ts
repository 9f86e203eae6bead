// The Encode screen, as an operator works it.
import { readFileSync } from 'node:fs';
import { expect } from '@playwright/test';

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

/** Through the whole wizard, with every other choice left alone. */
export async function makeJob(page, name, count, lock?) {
  await describeProduct(page, count);
  await next(page);
  if (lock) await choose(page, 'Lock', lock);
  await next(page);
  await next(page);
  await createJob(page, name);
}

export const press = (page, name) => page.getByRole('button', { name, exact: true }).click();

export async function expectVerdict(page, tone, text) {
  await expect(verdictOf(page)).toContainText(text, { timeout: 90_000 });
  await expect(verdictOf(page)).toHaveAttribute('data-tone', tone);
}

export async function saveProof(studio, item, path) {
  await studio.answerDialogsWith(path);
  await press(studio.page, 'Proof');
  await studio.page.getByRole('menuitem', { name: item }).click();
  await expect(studio.page.getByText(`Saved ${path.split(/[\\/]/).at(-1)}`)).toBeVisible();
  return readFileSync(path, 'latin1');
}
