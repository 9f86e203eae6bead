import { existsSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { decodeEpc, encodeEpc, identify, parseEpc } from '../../../shared/epc';
import { ProblemError } from '../../../shared/problem';

const folder = new URL('../../../../shared/vectors/', import.meta.url);
const load = (name) => JSON.parse(readFileSync(new URL(name, folder), 'utf8'));

describe.skipIf(!existsSync(new URL('epc-vectors.json', folder)))('the vectors beside the project', () => {
  test('each decodes to its scheme, URIs and element string', () => {
    const vectors = load('epc-vectors.json');
    expect(vectors.length).toBeGreaterThan(0);
    for (const { hex, scheme, tagUri, pureUri, elementString, filter } of vectors) {
      const decoded = decodeEpc(hex);
      expect([decoded.scheme, decoded.tagUri, decoded.pureUri, decoded.elementString]).toEqual(
        [scheme, tagUri, pureUri, elementString].map((value) => value ?? undefined),
      );
      expect(decoded.filter).toBe(
        filter ?? (scheme === 'GID-96' ? undefined : Number(tagUri.split(':')[4][0])),
      );
    }
  });

  test('each encodes from its tag URI and from its key', () => {
    const vectors = load('epc-vectors.json').filter((vector) => vector.tagUri);
    expect(vectors.map(({ tagUri }) => parseEpc(tagUri))).toEqual(vectors.map(({ hex }) => hex));
    for (const decoded of vectors.map(({ hex }) => decodeEpc(hex)).filter(({ key }) => key)) {
      expect(encodeEpc({ ...decoded, prefixLength: decoded.companyPrefix.length })).toBe(decoded.hex);
    }
  });

  test('each invalid input is refused', () => {
    const inputs = load('epc-invalid.json');
    expect(inputs.length).toBeGreaterThan(0);
    for (const { hex, tagUri } of inputs) {
      expect(() => (tagUri ? parseEpc(tagUri) : decodeEpc(hex))).toThrow(ProblemError);
      expect(identify(hex ?? tagUri)).toBeUndefined();
    }
  });
});
