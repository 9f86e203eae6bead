import { expect, type Page } from '@playwright/test';

/** What an operator does on the Tag screen. */
export function tagScreen(page: Page) {
  const button = (name: string | RegExp) => page.getByRole('button', { name, exact: true });
  const tab = (name: string) => page.getByRole('tab', { name, exact: true }).click();
  const outcome = page.getByRole('alert', { name: 'Outcome' });
  const idle = () => expect(page.locator('.tag-busy')).toHaveCount(0);
  return {
    button,
    tab,
    outcome,
    idle,
    identity: page.getByRole('region', { name: 'Identity' }),
    cell: (grid: string, name: string | RegExp) =>
      page.getByRole('grid', { name: grid, exact: true }).getByRole('gridcell', { name }),
    async pick(chip: string) {
      await button(chip).first().click();
      await expect(page.getByRole('heading', { level: 1, name: chip })).toBeVisible();
      await idle();
    },
    /** Presses the button, and waits for this outcome. */
    async change(name: string | RegExp, expected: string | RegExp) {
      await button(name).click();
      await expect(outcome).toContainText(expected);
      await idle();
    },
    async setPassword(kind: 'access' | 'kill', password: string) {
      await tab('Passwords');
      await page.getByLabel(`New ${kind} password`).fill(password);
      await this.change(`Set the ${kind} password`, `Verified: Set the ${kind} password`);
    },
    async recipe(name: string) {
      await tab('Locks');
      await button('Common recipes').click();
      await page.getByRole('menuitem', { name }).click();
    },
    /** Types the phrase that the open dialog asks for. */
    async typePhrase() {
      const label = await page.getByText(/^To confirm, type/).innerText();
      await page.getByLabel(label).fill(label.replace('To confirm, type ', ''));
    },
  };
}
