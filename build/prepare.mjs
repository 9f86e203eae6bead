// npm runs this after an install in a checkout, before `npm pack`, and for an install from a git URL.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { noteInstalled, prepareCheckout } from './checkout.mjs';
import { projectRoot, runMain } from './launcher/process.mjs';

await runMain(async () => {
  if (['install', 'ci'].includes(process.env.npm_command ?? '')) {
    // An install that left out the development tools has nothing to build with.
    if (!existsSync(join(projectRoot, 'node_modules/esbuild'))) return 0;
    await noteInstalled();
  }
  await prepareCheckout();
  return 0;
});
