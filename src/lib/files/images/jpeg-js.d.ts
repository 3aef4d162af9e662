/** The decoder alone, with the Exif block that the package's own types leave out. */
declare module 'jpeg-js/lib/decoder.js' {
  export default function decode(
    file: Uint8Array,
    options: { useTArray: true; maxResolutionInMP: number; maxMemoryUsageInMB: number },
  ): { width: number; height: number; data: Uint8Array; exifBuffer?: Uint8Array };
}
