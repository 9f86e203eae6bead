import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { chromium } from '@playwright/test';
import { PROJECT_ROOT } from './processes';

const RELEASE = join(PROJECT_ROOT, 'release');

/** Builds the Linux package and unpacks it there. Returns its executable. */
export function buildAndUnpack(folder: string) {
  execFileSync('npm', ['run', '--silent', 'package'], { cwd: PROJECT_ROOT, stdio: 'pipe' });
  const archive = readdirSync(RELEASE).find((name) => name.endsWith('.tar.gz'));
  execFileSync('tar', ['-xzf', join(RELEASE, archive), '-C', folder]);
  return join(folder, archive.replace(/\.tar\.gz$/, ''), 'readpoint-studio');
}

/** Starts a window as a user would. A package's fuses shut out Playwright's launcher, so only the page is reached. */
export function startWindow(command: string, args: string[], options = {}) {
  const flags = ['--remote-debugging-port=0', '--disable-gpu'];
  if (process.getuid?.() === 0) flags.push('--no-sandbox');
  const child = spawn(command, [...args, ...flags], { ...options, stdio: ['ignore', 'ignore', 'pipe'] });
  const exited = once(child, 'exit').then(([code]) => code);
  let stderr = '';
  const endpoint = new Promise<string>((resolve, reject) => {
    child.stderr.on('data', (chunk) => {
      const found = /DevTools listening on (\S+)\s/.exec((stderr += chunk));
      if (found) resolve(found[1]);
    });
    exited.then(() => reject(new Error(`It ended without a window: ${stderr}`)), reject);
  });

  return {
    stderr: () => stderr,
    kill: () => void child.kill(),
    async attach() {
      const [context] = (await chromium.connectOverCDP(await endpoint, { noDefaults: true })).contexts();
      context.setDefaultTimeout(30_000);
      const page = context.pages()[0] ?? (await context.waitForEvent('page'));
      /** Closes the window, and resolves to the exit code. */
      const close = () => page.evaluate(() => void setTimeout(() => window.close())).then(() => exited);
      return { page, close };
    },
  };
}
