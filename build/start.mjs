import { prepareCheckout } from './checkout.mjs';
import { runCommandLine } from './launcher/command-line.mjs';
import { hasDisplay } from './launcher/open-window.mjs';
import { runMain, say } from './launcher/process.mjs';

await runMain(async () => {
  await prepareCheckout();
  // npm has moved to the project, and paths in the arguments are meant from where the user stands.
  if (process.env.npm_lifecycle_event === 'start' && process.env.INIT_CWD)
    process.chdir(process.env.INIT_CWD);
  const args = process.argv.slice(2);
  if (args.length > 0 || hasDisplay()) return runCommandLine(args);
  say('There is no display to open the window on. Here is a short inventory on the demo reader instead.');
  return runCommandLine(['inventory', 'demo', '--seconds', '2']);
});
