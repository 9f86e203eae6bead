import { z } from 'zod';
import { call, type SavedFile } from './define';

const pixels = z.number().min(0).max(100_000);

export const EXPORT_CALLS = {
  /** Takes a picture of part of the page, in CSS pixels, and holds it for `export.savePicture`. */
  'export.takePicture': call(
    z.strictObject({ x: pixels, y: pixels, width: pixels.min(1), height: pixels.min(1) }),
  ).returns(),
  'export.savePicture': call(z.strictObject({ name: z.string().max(200) })).returns<SavedFile>(),
};
