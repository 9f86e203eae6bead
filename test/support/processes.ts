import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';

export const PROJECT_ROOT = resolve(__dirname, '../..');
export const READPOINT = join(PROJECT_ROOT, 'build/readpoint.mjs');

export function temporaryFolder() {
  return mkdtempSync(join(tmpdir(), 'readpoint-test-'));
}

async function end(child, signal = 'SIGTERM') {
  if (child.exitCode !== null || child.signalCode !== null) return;
  child.kill(signal);
  await once(child, 'close');
}

/** Starts the real command. `lines` of the result are those of standard output. */
export function startReadpoint(args: string[], options = {}) {
  const child = spawn(process.execPath, [READPOINT, ...args], options);
  const output = { stdout: '', stderr: '' };
  child.stdout.on('data', (chunk) => (output.stdout += chunk));
  child.stderr.on('data', (chunk) => (output.stderr += chunk));
  const finished = once(child, 'close').then(([code]) => ({
    code,
    ...output,
    lines: output.stdout.split('\n').filter(Boolean),
  }));
  return { child, output, finished };
}

export function readpoint(...args: string[]) {
  return startReadpoint(args).finished;
}

/** `readpoint simulate` in a process of its own, on a free loopback port unless the arguments name one. */
export async function startSimulator(...args: string[]) {
  const { child, output, finished } = startReadpoint(['simulate', '--port', '0', '--faults', ...args]);
  const failed = finished.then(({ stderr }) => [`it ended: ${stderr}`]);
  const [line] = await Promise.race([once(createInterface(child.stdout), 'line'), failed]);
  const port = Number(/^listening on 127\.0\.0\.1:(\d+)$/.exec(line)?.[1]);
  if (!port) throw new Error(`The simulator did not start: ${line}`);
  return {
    port,
    address: `tcp://127.0.0.1:${port}`,
    inject: (fault: string) => void child.stdin.write(`${fault}\n`),
    /** Resolves to how many reads it streamed. */
    async stop(signal?: string) {
      await end(child, signal);
      return Number(/Reads streamed: (\d+)/.exec(output.stderr)?.[1]);
    },
  };
}

/** A pseudo-terminal at `path` whose other end is a loopback port. Stopping it is like pulling the cable. */
export async function startSerialBridge(port: number, path = join(temporaryFolder(), 'tty')) {
  const child = spawn('socat', [`pty,raw,echo=0,link=${path}`, `tcp:127.0.0.1:${port},nodelay`], {
    stdio: 'ignore',
  });
  while (!existsSync(path)) {
    if (child.exitCode !== null) throw new Error('socat did not start');
    await sleep(10);
  }
  return { path, address: `serial:${path}`, stop: () => end(child) };
}
