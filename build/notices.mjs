import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { projectRoot } from './launcher/process.mjs';

/**
 * The licences of the packages whose code or fonts were bundled, which ask to be passed on with them.
 * @param {string[]} inputs the bundled files, relative to the project
 */
export function noticesFor(inputs) {
  const folders = new Set(
    inputs.flatMap((path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []),
  );
  const notices = [...folders].sort().map((folder) => {
    const read = (/** @type {string} */ file) => readFileSync(join(projectRoot, folder, file), 'utf8');
    const { name, version, license } = JSON.parse(read('package.json'));
    const files = readdirSync(join(projectRoot, folder)).filter((file) => /^licen[cs]e(\.|$)/i.test(file));
    return [`${name} ${version} (${license})`, ...files.map(read)].join('\n\n').trim();
  });
  return `${notices.join(`\n\n${'-'.repeat(80)}\n\n`)}\n`;
}
