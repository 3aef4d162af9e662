import { expect, test } from 'vitest';
import { readTypedBytes } from './typed-bytes.ts';

test.each(['DE AD 05', 'dead05', '0xDE, 0xAD, 0x5,', '{ 0xde,0XAD,\n0x05 };', 'DEh ADh 5h'])(
  '%j is three bytes',
  (text) => expect(readTypedBytes(text)).toEqual({ bytes: Uint8Array.of(0xde, 0xad, 5) }),
);

test.each(['5', '222', '0xDEAD', '0x', 'G0', '0b10100101'])('%s is named as wrong', (word) => {
  expect(readTypedBytes(`00, ${word}`).problem).toContain(`"${word}" is not a byte`);
});
