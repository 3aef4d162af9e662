import fc from 'fast-check';
import { expect, test } from 'vitest';
import { SEEDED } from '../../../../tests/support/traffic.ts';
import { repeatedKey } from './repeated-key.ts';

test.each([
  ['{"a":1,"a":1}', ['a'], [1, 1]],
  ['{"a":{"b":1},\r\n"c":[1,2],\r"a"\n:2}', ['a'], [1, 3]],
  ['{"a":[[1,2],"x,y",{"b":1,\n"b":2}]}', ['a', 2, 'b'], [1, 2]],
  [String.raw`{"a":"\\","\u0061":2}`, ['a'], [1, 1]],
  ['{"__proto__":1,"__proto__":2}', ['__proto__'], [1, 1]],
])('%j repeats %j', (json, path, lines) => {
  expect(repeatedKey(json)).toEqual({ path, lines });
});

test.each(['{"a":{"a":1},"b":[{"a":1},{"a":1}]}', String.raw`{"a":"a","b":"\",\"a\":","A":1}`])(
  '%s repeats nothing',
  (json) => expect(repeatedKey(json)).toBeUndefined(),
);

test('no value hides a repeated key, or makes one up', () => {
  const property = fc.property(fc.json(), (json) => {
    expect(repeatedKey(json)).toBeUndefined();
    expect(repeatedKey(`{"k":${json},"k":0}`).path).toEqual(['k']);
  });
  fc.assert(property, SEEDED);
});
