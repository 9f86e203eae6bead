import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from '../e2e/fixtures';
import { PROJECT_ROOT } from '../support/processes';

test('the icon from which packages get theirs', async ({ openStudio }) => {
  const { page } = await openStudio();
  const png = await page.evaluate(
    async (svg) => {
      const canvas = Object.assign(document.createElement('canvas'), { width: 512, height: 512 });
      const image = Object.assign(new Image(), { src: `data:image/svg+xml;base64,${svg}` });
      await image.decode();
      canvas.getContext('2d').drawImage(image, 0, 0, canvas.width, canvas.height);
      return canvas.toDataURL().split(',')[1];
    },
    readFileSync(join(PROJECT_ROOT, 'assets/icon.svg'), 'base64'),
  );
  writeFileSync(join(PROJECT_ROOT, 'assets/icon.png'), png, 'base64');
});
