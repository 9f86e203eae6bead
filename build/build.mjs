import { prepareCheckout } from './checkout.mjs';
import { runMain } from './launcher/process.mjs';

await runMain(async () => {
  await prepareCheckout();
  return 0;
});
