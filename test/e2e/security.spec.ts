// The numbers are those of Electron's security checklist. Item 19, the fuses, is tested on the package.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { CALLS } from '../../shared/ipc';
import { PROJECT_ROOT } from '../support/processes';
import { startWitness } from '../support/sockets';
import { expect, test } from './fixtures';

const WINDOW_URL = 'app://studio/index.html';
const read = (path) => readFileSync(join(PROJECT_ROOT, path), 'utf8');

test("the window keeps to Electron's security checklist", async ({ openStudio, folder }) => {
  const studio = await openStudio();
  const { app, page } = studio;
  const witness = await startWitness();
  const remote = `http://${witness.host}/`;
  const preferences = await app.evaluate(({ BrowserWindow }) =>
    BrowserWindow.getAllWindows()[0].webContents.getLastWebPreferences(),
  );
  expect(studio.pageErrors).toEqual([]);

  await test.step('2, 3, 4: the page has no Node, and is isolated and sandboxed', async () => {
    expect(preferences).toMatchObject({
      nodeIntegration: false,
      nodeIntegrationInSubFrames: false,
      contextIsolation: true,
      sandbox: true,
    });
    const present = (names) => names.filter((name) => name in globalThis);
    expect(await page.evaluate(present, ['require', 'process', 'Buffer', 'readpoint'])).toEqual([
      'readpoint',
    ]);
  });

  await test.step('6, 8, 9, 10: web security is on, and nothing insecure or experimental', () => {
    expect(preferences).toMatchObject({
      webSecurity: true,
      allowRunningInsecureContent: false,
      experimentalFeatures: false,
    });
    expect(preferences.enableBlinkFeatures ?? '').toBe('');
  });

  await test.step('5: every permission is denied', async () => {
    const answers = await page.evaluate(async () => [
      await Notification.requestPermission(),
      ...(await Promise.all(
        ['camera', 'microphone', 'geolocation', 'clipboard-read'].map(
          async (name) => (await navigator.permissions.query({ name })).state,
        ),
      )),
    ]);
    expect(answers).toEqual(Array(5).fill('denied'));
  });

  await test.step('1, 7: the content policy lets in nothing remote and nothing inline', async () => {
    await page.evaluate((url) => {
      const blocked = (globalThis.blocked = new Set());
      document.addEventListener('securitypolicyviolation', ({ effectiveDirective, blockedURI }) =>
        blocked.add(`${effectiveDirective} ${blockedURI.startsWith('http') ? 'remote' : blockedURI}`),
      );
      const add = (tag, properties) =>
        document.head.append(Object.assign(document.createElement(tag), properties));
      add('script', { textContent: 'globalThis.hasRun = true' });
      add('script', { src: url });
      add('style', { textContent: 'body { display: none }' });
      add('img', { src: url });
      add('iframe', { src: url });
      fetch(url).catch(() => undefined);
      // oxlint-disable-next-line no-implied-eval
      setTimeout(() => setTimeout('globalThis.hasRun = true'));
    }, remote);
    await expect
      .poll(() => page.evaluate(() => globalThis.blocked.size), 'kinds of content that were blocked')
      .toBe(7);
    expect(await page.evaluate(() => globalThis.hasRun)).toBeUndefined();
  });

  await test.step('11, 12: there are no webviews', async () => {
    expect(preferences.webviewTag).toBe(false);
    expect(await page.evaluate(() => 'loadURL' in document.createElement('webview'))).toBe(false);
  });

  await test.step('14: it opens no window', async () => {
    expect(await page.evaluate((urls) => urls.map((url) => open(url)), [remote, WINDOW_URL])).toEqual([
      null,
      null,
    ]);
    expect(await app.evaluate(({ webContents }) => webContents.getAllWebContents().length)).toBe(1);
  });

  await test.step('15: nothing is handed to the system to open', () => {
    expect(read('dist/main.cjs')).not.toMatch(/\bopen(External|Path)\b/);
  });

  await test.step('16: users get a current Electron', () => {
    const { devDependencies, peerDependencies } = JSON.parse(read('package.json'));
    expect(peerDependencies.electron).toBe(devDependencies.electron);
    expect(parseInt(peerDependencies.electron.slice(1))).toBeGreaterThanOrEqual(45);
  });

  await test.step('18: its own scheme serves its own files, and file: nothing', async () => {
    expect(page.url()).toBe(WINDOW_URL);
    const outside = join(folder, 'outside.html');
    writeFileSync(outside, 'Outside');
    const paths = ['main.css', '../main.cjs', '..%2Fmain.cjs', '..%5Cmain.cjs', '%2E%2E/main.cjs', outside];
    const statuses = await app.evaluate(
      ({ net }, urls) => Promise.all(urls.map(async (url) => (await net.fetch(url)).status)),
      paths.map((path) => `app://studio/${path}`),
    );
    expect(statuses).toEqual([200, 404, 404, 404, 404, 404]);

    // Windows of this session and of another, so that the content policy plays no part.
    const failures = await app.evaluate(
      async ({ BrowserWindow }, urls) => {
        const codes = [];
        for (const partition of [undefined, 'another']) {
          for (const url of urls) {
            const window = new BrowserWindow({ show: false, webPreferences: { partition } });
            codes.push(await window.loadURL(url).catch(({ code }) => code));
            window.destroy();
          }
        }
        return codes;
      },
      [pathToFileURL(outside).href, remote],
    );
    expect(failures).toEqual(Array(4).fill('ERR_BLOCKED_BY_CLIENT'));
  });

  await test.step('20: the bridge is two functions, and lets no Electron object through', async () => {
    const seen = page.evaluate(() => {
      const { readpoint } = globalThis;
      const heard = new Promise((resolve) =>
        readpoint.onEvent((...args) => resolve(args.map((arg) => typeof arg))),
      );
      return readpoint
        .call('app.setTheme', { theme: 'dark' })
        .then(async () => [Object.keys(readpoint), await heard]);
    });
    expect(await seen).toEqual([
      ['call', 'onEvent'],
      ['string', 'string'],
    ]);
  });

  await test.step('WebRTC, which no content policy covers, reaches nothing', () =>
    page.evaluate(async ({ host, udpHost }) => {
      const urls = [`stun:${udpHost}`, `turn:${host}?transport=tcp`];
      const peer = new RTCPeerConnection({ iceServers: [{ urls, username: 'a', credential: 'a' }] });
      peer.createDataChannel('');
      const gathered = new Promise(
        (resolve) => (peer.onicecandidate = (event) => event.candidate || resolve(0)),
      );
      await peer.setLocalDescription();
      await gathered;
      peer.close();
    }, witness));

  await test.step('13: it goes to no other page', async () => {
    for (const url of [remote, 'app://studio/main.css']) {
      const wasPrevented = await app.evaluate(({ BrowserWindow }, target) => {
        const { webContents } = BrowserWindow.getAllWindows()[0];
        void webContents.executeJavaScript(`location.href = ${JSON.stringify(target)}`);
        return new Promise((resolve) =>
          webContents.once('will-navigate', (event) => resolve(event.defaultPrevented)),
        );
      }, url);
      expect(wasPrevented).toBe(true);
    }
  });

  expect(witness.heard).toEqual([]);
  // The page has logged each thing that it was refused.
  studio.pageErrors.length = 0;
});

test('17: every call refuses malformed input and foreign senders', async ({ openStudio }) => {
  const studio = await openStudio();
  const names = Object.keys(CALLS);
  /** Runs in a page. Resolves to the calls that did not end with that code. */
  const notRefused = async ([calls, inputs, code]) => {
    const found = [];
    for (const name of calls) {
      for (const input of inputs) {
        const { problem } = await globalThis.readpoint.call(name, input ?? undefined);
        if (problem?.code !== code) found.push(`${name} ${JSON.stringify(input)}`);
      }
    }
    return found;
  };

  const malformed = [7, 'text', true, [[]], { unknownKey: 1 }, { readerId: {} }];
  expect(await studio.page.evaluate(notRefused, [names, malformed, 'bad-call'])).toEqual([]);
  const noCalls = ['nothing', 'constructor', '__proto__', 7, {}];
  expect(await studio.page.evaluate(notRefused, [noCalls, [null], 'bad-call'])).toEqual([]);
  expect(await studio.call('app.state')).toMatchObject({ ok: true });

  const fromForeigners = await studio.app.evaluate(
    async ({ BrowserWindow }, { script, url, preload }) => {
      const [own] = BrowserWindow.getAllWindows();
      const other = new BrowserWindow({ show: false, webPreferences: { preload } });
      await other.loadURL(url);
      await own.loadURL('data:text/html,Another page');
      const found = await Promise.all(
        [other, own].map(({ webContents }) => webContents.executeJavaScript(script)),
      );
      other.destroy();
      return found;
    },
    {
      script: `(${notRefused.toString()})(${JSON.stringify([names, [null], 'foreign-sender'])})`,
      url: WINDOW_URL,
      preload: join(PROJECT_ROOT, 'dist/preload.cjs'),
    },
  );
  expect(fromForeigners).toEqual([[], []]);
});
