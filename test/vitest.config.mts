import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

// The limit only catches hangs: no test may depend on how fast the machine is.
const project = (name) => ({
  test: { name, include: [`test/${name}/**/*.test.ts`], testTimeout: 120_000, hookTimeout: 120_000 },
});

const strict = {
  test: {
    ...project('unit').test,
    name: 'strict',
    include: ['test/unit/{tags,encoding}/*.test.ts'],
    env: { TEST_TEMPERAMENT: 'strict' },
  },
};

export default defineConfig({
  root: fileURLToPath(new URL('..', import.meta.url)),
  test: { maxWorkers: 2, projects: [project('unit'), strict, project('conformance')] },
});
