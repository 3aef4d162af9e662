import { expect, test } from 'vitest';
import { obstacleOf } from '../bus/error.ts';
import { busError } from './browser-errors.ts';

test.each([
  "Failed to execute 'claimInterface' on 'USBDevice': Unable to claim interface.",
  "Failed to execute 'selectConfiguration' on 'USBDevice': Unable to set device configuration.",
])('"%s" means that something else holds the adapter', (message) => {
  expect(obstacleOf(busError(new DOMException(message, 'NetworkError')))).toBe('claimed');
});
