import { expect, test } from 'vitest';
import { z } from 'zod';
import { CALLS } from '../../../shared/ipc';

/** The places in a JSON schema that take unknown keys, or text or lists of any length. */
function loosePlaces(schema, path) {
  const { type, properties = {}, items, additionalProperties, propertyNames } = schema;
  const isBoundedText = ['maxLength', 'enum', 'const', 'pattern'].some((key) => key in schema);
  const isLoose =
    (type === 'string' && !isBoundedText) ||
    (type === 'array' && !('maxItems' in schema) && !schema.prefixItems) ||
    (type === 'object' && additionalProperties !== false && !propertyNames);
  return [
    ...(isLoose ? [path] : []),
    ...Object.entries(properties).flatMap(([key, inner]) => loosePlaces(inner, `${path}.${key}`)),
    ...[items, additionalProperties, propertyNames, schema.anyOf, schema.oneOf, schema.prefixItems]
      .flat()
      .flatMap((inner) => (inner ? loosePlaces(inner, path) : [])),
  ];
}

const looseIn = (name, input) =>
  loosePlaces(z.toJSONSchema(input, { io: 'input', unrepresentable: 'any' }), name);

test('every call takes only the keys it knows, and text and lists of a bounded length', () => {
  expect(Object.entries(CALLS).flatMap(([name, { input }]) => looseIn(name, input))).toEqual([]);
});

test('a loose input would be noticed', () => {
  const input = z.object({ name: z.string().optional(), rows: z.array(z.int()), fine: z.string().max(9) });
  expect(looseIn('call', input)).toEqual(['call', 'call.name', 'call.rows']);
});
