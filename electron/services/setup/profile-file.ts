import { z } from 'zod';
import { READ_POINTS } from '../../../shared/reader-terms';
import { MAX_ANTENNA_NAME_LENGTH } from '../../../shared/readers';
import { MAX_PROFILE_NAME_LENGTH, PROFILE_KEYS, type Profile } from '../../../shared/setup/profile';
import { siteSchema } from '../../../shared/setup/site';
import { valuesSchema } from '../../../shared/setup/values-schema';
import { readVersionedJson, writeVersionedJson, type JsonFormat } from '../files/versioned-json';

const PROFILE_FILE: JsonFormat<Profile> = {
  format: 'readpoint-profile',
  what: 'reader profile',
  versions: {
    1: z.object({
      name: z.string().trim().min(1).max(MAX_PROFILE_NAME_LENGTH),
      model: z.string().max(200),
      saved: z.iso.datetime({ offset: true }),
      settings: valuesSchema(PROFILE_KEYS).refine((values) => Object.keys(values).length > 0, 'it is empty'),
      site: siteSchema,
      antennaNames: z.partialRecord(z.enum(READ_POINTS), z.string().max(MAX_ANTENNA_NAME_LENGTH)),
    }),
  },
};

export function readProfileFile(path: string): Promise<Profile> {
  return readVersionedJson(path, PROFILE_FILE);
}

export function writeProfileFile(path: string, profile: Profile): Promise<void> {
  const { name, model, saved, site, antennaNames, settings } = profile;
  return writeVersionedJson(path, PROFILE_FILE, { name, model, saved, site, antennaNames, settings });
}
