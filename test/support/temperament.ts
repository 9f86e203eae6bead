// The tag and encoding tests run twice: on the kind demo reader, and on one that keeps to the protocol manual.
export const TEMPERAMENT = process.env.TEST_TEMPERAMENT ?? 'kind';
export const IS_STRICT = TEMPERAMENT !== 'kind';

/** For a test that counts commands or needs one particular write to work. */
export const WITHOUT_CHANCE = `${TEMPERAMENT},failed-writes:0,failed-reads:0`;
