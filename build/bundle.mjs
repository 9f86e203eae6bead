import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { build } from 'esbuild';
import { LaunchError, projectRoot, runStep } from './launcher/process.mjs';
import { manifest } from './manifest.mjs';
import { manualPlugin } from './manual-plugin.mjs';
import { noticesFor } from './notices.mjs';

/**
 * `import { z }` takes in zod's messages in every language, which are most of its size.
 * @type {import('esbuild').Plugin}
 */
const englishZod = {
  name: 'english-zod',
  setup: (bundler) =>
    bundler.onLoad({ filter: /zod[\\/]v4[\\/]locales[\\/]index\.js$/ }, () => ({
      contents: "export { default as en } from './en.js';",
    })),
};

/** @type {import('esbuild').BuildOptions} */
const COMMON = { absWorkingDir: projectRoot, bundle: true, metafile: true, logLevel: 'warning' };

/**
 * What the first paint needs, and would otherwise ask for one after another. Without its font it is laid out twice.
 * @param {import('esbuild').Metafile | undefined} metafile
 */
function preloads(metafile) {
  const outputs = metafile?.outputs ?? {};
  const chunks = (outputs['dist/renderer/main.js']?.imports ?? []).filter(
    ({ kind }) => kind === 'import-statement',
  );
  const fonts = Object.keys(outputs).filter((path) => path.includes('inter-latin-wght'));
  return [
    ...chunks.map(({ path }) => `<link rel="modulepreload" href="${basename(path)}" />`),
    ...fonts.map((path) => `<link rel="preload" as="font" crossorigin href="${basename(path)}" />`),
  ].join('');
}

// Node 18 and Chromium 114 are those of the oldest Electron we run on.
export async function bundle() {
  rmSync(join(projectRoot, 'dist'), { recursive: true, force: true });
  const results = await Promise.all([
    build({
      ...COMMON,
      entryPoints: {
        main: 'electron/shell/main.ts',
        preload: 'electron/shell/preload.ts',
        cli: 'electron/cli/main.ts',
        driver: 'electron/driver/index.ts',
      },
      outdir: 'dist',
      outExtension: { '.js': '.cjs' },
      platform: 'node',
      format: 'cjs',
      target: 'node18',
      plugins: [englishZod],
      // Quicker to parse, and a stack trace still names its functions.
      minifyWhitespace: true,
      minifySyntax: true,
      lineLimit: 200,
      // These stay outside, so that native modules find their binaries and the rest load only when used.
      external: ['electron', ...Object.keys(manifest.dependencies)],
      supported: { 'dynamic-import': false },
    }),
    build({
      ...COMMON,
      entryPoints: ['renderer/main.tsx'],
      outdir: 'dist/renderer',
      target: 'chrome114',
      // What is imported with `import()` becomes a file of its own, which start-up does not load.
      format: 'esm',
      splitting: true,
      minify: true,
      plugins: [englishZod, manualPlugin],
      loader: { '.woff2': 'file', '.svg': 'file', '.png': 'file', '.md': 'text' },
    }),
  ]).catch(() => {
    throw new LaunchError('The build failed; the errors are above.');
  });
  const inputs = results.flatMap(({ metafile }) => Object.keys(metafile?.inputs ?? {}));
  writeFileSync(join(projectRoot, 'dist/LICENSES.bundled.txt'), noticesFor(inputs));
  const page = readFileSync(join(projectRoot, 'renderer/index.html'), 'utf8');
  writeFileSync(
    join(projectRoot, 'dist/renderer/index.html'),
    page.replace('</head>', `${preloads(results[1].metafile)}</head>`),
  );
  if (!runStep(process.execPath, ['node_modules/typescript/bin/tsc', '-p', 'build/tsconfig.library.json'])) {
    throw new LaunchError("The driver's type declarations could not be built; the errors are above.");
  }
}
