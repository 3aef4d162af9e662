/** `cogbench/node`: all of the library, and real adapters. Whatever is exported here has to keep working. */
export * from './index.ts';
export type { DeviceInfo } from './devices/node/listed.ts';
export { connectDevice, listDevices, type DeviceOptions } from './library/node.ts';
