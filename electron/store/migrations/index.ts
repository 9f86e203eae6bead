import { PROFILES } from './001-profiles';
import { TAG_CHANGES } from './002-tag-changes';
import { ENCODING } from './003-encoding';
import { RUNS } from './004-runs';
import { EPC_WRITES } from './005-epc-writes';

/** A database's format version is how many of these it has had. One that has been released never changes. */
export const MIGRATIONS: readonly string[] = [PROFILES, TAG_CHANGES, ENCODING, RUNS, EPC_WRITES];
