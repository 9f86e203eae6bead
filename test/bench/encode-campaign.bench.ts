// The fault campaign at full length: `npm run bench -- encode-campaign [ENCODES [SEED]]`. It needs the test runner's fake time.
import { spawnSync } from 'node:child_process';
import { PROJECT_ROOT } from '../support/processes';

const [encodes = '10000', seed = '1'] = process.argv.slice(2);
const { status } = spawnSync(process.execPath, ['build/test.mjs', 'unit', 'encoding/campaign'], {
  cwd: PROJECT_ROOT,
  env: { ...process.env, CAMPAIGN_ENCODES: encodes, CAMPAIGN_SEED: seed },
  stdio: 'inherit',
});
process.exitCode = status ?? 1;
