/// <reference types="w3c-web-usb" preserve="true" />
/// <reference types="w3c-web-hid" preserve="true" />
/// <reference types="w3c-web-serial" preserve="true" />
/** The package's library, which docs/library.md describes. Whatever is exported here has to keep working. */
export { BusError } from './bus/error.ts';
export { Refusal } from './model/finding.ts';
export { FileError } from './files/text/text.ts';
export type { DecodeOptions } from './decoding/conditions.ts';
export type { CameraFunction, GoodUnitData } from './library/camera.ts';
export { CHIP_IDS, decode, encode, type Decoded, type Transfer } from './library/codec.ts';
export { ADAPTER_IDS, connect, virtualDevice } from './library/connect.ts';
export type { Connection } from './library/connection.ts';
export type { ModuleReading, TraceEvent } from './library/events.ts';
export type { ModuleOptions } from './library/module-options.ts';
export { exportProfile, readProfile, type ProfileData } from './library/profiles.ts';
