import { prepareCheckout } from './checkout.mjs';
import { runCommandLine } from './launcher/command-line.mjs';
import { hasDisplay } from './launcher/open-window.mjs';
import { runMain, say } from './launcher/process.mjs';

await runMain(async () => {
  await prepareCheckout();
  const args = process.argv.slice(2);
  if (args.length > 0 || hasDisplay()) return runCommandLine(args);
  say('There is no display to open the window on. Here is a short inventory on the demo reader instead.');
  return runCommandLine(['inventory', 'demo', '--seconds', '2']);
});
