/** Linux's /dev/i2c-N and /dev/spidevB.C. Node has no `ioctl`, so `koffi` calls the C library's. */
import { open, readdir, readFile, type FileHandle } from 'node:fs/promises';
import { getSystemErrorName } from 'node:util';
import { errnoOf, type LinuxDevice } from '../../adapters/linux/device.ts';
import { LINUX_ADAPTERS } from '../../adapters/linux/kinds.ts';
import { messageOf, unavailable, type BusError } from '../../bus/error.ts';
import type { Listed } from './listed.ts';
import { needsGroup, notThere } from './obstacles.ts';
import { loadKoffi } from './packages.ts';

export async function listLinuxBuses(): Promise<Listed[]> {
  if (process.platform !== 'linux') return [];
  const names = (await readdir('/dev'))
    .filter((name) => LINUX_ADAPTERS.some(({ fileName }) => fileName.test(name)))
    .sort((a, b) => a.localeCompare(b, 'en', { numeric: true }));
  return Promise.all(
    names.map(async (name) => {
      const controller = await readFile(`/sys/class/i2c-dev/${name}/name`, 'utf8').catch(() => '');
      return { path: `/dev/${name}`, description: controller.trim() || undefined };
    }),
  );
}

export async function linuxBusAt(path: string): Promise<LinuxDevice> {
  if (process.platform !== 'linux') throw unavailable('Only Linux has i2c-dev and spidev.');
  const koffi = await loadKoffi();
  // The process's own symbols include the C library's, whether that is glibc or musl.
  const ioctl = koffi.load(null).func('int ioctl(int, unsigned long, void *)');
  let file: FileHandle | undefined;
  /** What the kernel is about to be given pointers to, kept from the garbage collector. */
  const pinned = new Set<Uint8Array>();

  return {
    path,
    pointerBytes: koffi.sizeof('void *') === 8 ? 8 : 4,
    async open() {
      file ??= await open(path, 'r+').catch((cause: unknown) => {
        throw openingError(path, cause);
      });
    },
    async close() {
      await file?.close();
      file = undefined;
    },
    isRemoved: async () => (await file?.stat())?.nlink === 0,
    addressOf(bytes) {
      pinned.add(bytes);
      return koffi.address(bytes);
    },
    ioctl: (request, argument) =>
      new Promise((resolve, reject) => {
        const pointer = typeof argument === 'number' ? BigInt(argument) : argument;
        if (typeof pointer !== 'bigint') pinned.add(pointer);
        ioctl.async(file?.fd ?? -1, request, pointer, (error: unknown, result: number) => {
          const errno = koffi.errno();
          pinned.clear();
          if (error) reject(error);
          else if (result < 0) reject(errnoError(errno));
          else resolve(result);
        });
      }),
  };
}

function errnoError(errno: number): Error {
  const code = getSystemErrorName(-errno);
  return Object.assign(new Error(code), { code });
}

function openingError(path: string, cause: unknown): BusError {
  if (errnoOf(cause) === 'EACCES')
    return needsGroup(path, path.includes('spi') ? 'spi' : 'i2c', cause);
  if (errnoOf(cause) === 'ENOENT') {
    const advice = 'On a Raspberry Pi, switch the bus on with raspi-config.';
    return notThere(path, cause, advice);
  }
  return unavailable(`${path} could not be opened: ${messageOf(cause)}.`, undefined, cause);
}
