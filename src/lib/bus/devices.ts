interface Endpoint {
  readonly endpointNumber: number;
  readonly direction: USBDirection;
  readonly type: USBEndpointType;
  readonly packetSize: number;
}

/** The part of WebUSB's `USBDevice` that drivers use and emulators provide. */
export type UsbDevice = Pick<
  USBDevice,
  | 'vendorId'
  | 'productId'
  | 'deviceVersionMajor'
  | 'opened'
  | 'open'
  | 'close'
  | 'selectConfiguration'
  | 'claimInterface'
  | 'controlTransferOut'
  | 'transferIn'
> & {
  readonly configuration?:
    | { readonly interfaces: readonly { readonly alternate: { endpoints: readonly Endpoint[] } }[] }
    | null
    | undefined;
  transferOut(endpoint: number, data: Uint8Array<ArrayBuffer>): Promise<USBOutTransferResult>;
};

export type ReportListener = (event: {
  readonly reportId: number;
  readonly data: DataView;
}) => void;

/** The part of WebHID's `HIDDevice` that drivers use. */
export interface HidDevice extends Pick<
  HIDDevice,
  'vendorId' | 'productId' | 'opened' | 'open' | 'close'
> {
  sendReport(reportId: number, data: Uint8Array<ArrayBuffer>): Promise<void>;
  addEventListener(type: 'inputreport', listener: ReportListener): void;
  removeEventListener(type: 'inputreport', listener: ReportListener): void;
}

/** The part of Web Serial's `SerialPort` that drivers use. */
export type SerialDevice = Pick<
  SerialPort,
  'open' | 'close' | 'readable' | 'writable' | 'setSignals'
>;

export interface Devices {
  usb: UsbDevice;
  hid: HidDevice;
  serial: SerialDevice;
}

export type Api = keyof Devices;
export type Device = Devices[Api];
