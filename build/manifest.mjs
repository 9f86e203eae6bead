import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { projectRoot } from './launcher/process.mjs';

/** @type {typeof import('../package.json')} */
export const manifest = JSON.parse(readFileSync(join(projectRoot, 'package.json'), 'utf8'));
