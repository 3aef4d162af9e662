/**
 * The guest's kernel and disk. Packages are only unpacked, so none of their scripts runs on the host,
 * and the guest owes nothing to what the host has installed.
 */
import { createHash } from 'node:crypto';
import * as fs from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { download, installOnHost, onHost } from './debian.ts';

const HOST_PACKAGES = [
  'qemu-system-x86',
  'libfaketime',
  'squashfs-tools',
  'cpio',
  'kmod',
  'xz-utils',
];

/** In Debian 12's default kernel, `hid_mcp2221` waits 24 s for replies that it has itself shut out. */
const KERNEL = 'linux-image-6.12-amd64';

const SYSTEM = [
  ...[KERNEL, 'busybox-static', 'udev', 'systemd', 'kmod', 'libc-bin', 'base-passwd'],
  ...['bash', 'dash', 'coreutils', 'util-linux', 'grep', 'sed', 'procps', 'sudo', 'passwd'],
  // Node's own needs.
  ...['libstdc++6', 'libatomic1'],
];
const OTHERS_DRIVERS = ['i2c-tools', 'flashrom', 'python3-ftdi1'];
const DESKTOP = ['chromium', 'xvfb', 'xdotool', 'fonts-dejavu-core'];

const PACKAGES = {
  console: [...SYSTEM, ...OTHERS_DRIVERS],
  desktop: [...SYSTEM, ...DESKTOP],
};
export type Edition = keyof typeof PACKAGES;

const CACHE = join(process.env.XDG_CACHE_HOME ?? join(homedir(), '.cache'), 'cogbench-usb');

const UNUSED = [
  'usr/share/{doc,man,locale}',
  'lib/modules/*/kernel/{sound,drivers/{gpu,net,media,scsi,infiniband}}',
];
/** What it takes to mount the disk. */
const BOOT_MODULES = ['virtio_pci', 'virtio_blk', 'squashfs', 'overlay'];

/** A folder with `vmlinuz`, `disk`, and the start of an initial RAM disk in `initramfs`. */
export async function imageOf(edition: Edition): Promise<string> {
  await installOnHost(HOST_PACKAGES);
  const recipe = [fs.readFileSync(import.meta.filename), process.version].join();
  const digest = createHash('sha256').update(recipe).digest('hex').slice(0, 12);
  const image = join(CACHE, `${edition}-${digest}`);
  if (fs.existsSync(image)) return image;

  console.log(`Building the guest in ${image}`);
  fs.mkdirSync(CACHE, { recursive: true });
  const work = fs.mkdtempSync(join(CACHE, 'unfinished-'));
  try {
    const root = join(work, 'root');
    await unpack(await download(PACKAGES[edition], join(work, 'apt')), root);
    await pack(root, join(work, 'image'));
    if (!fs.existsSync(image)) fs.renameSync(join(work, 'image'), image);
  } finally {
    fs.rmSync(work, { recursive: true });
  }
  return image;
}

async function unpack(archives: string, root: string): Promise<void> {
  // Debian expects these folders to be links into /usr.
  for (const folder of ['bin', 'sbin', 'lib', 'lib64']) {
    fs.mkdirSync(join(root, 'usr', folder), { recursive: true });
    fs.symlinkSync(`usr/${folder}`, join(root, folder));
  }
  const script = `
    set -e -o pipefail
    unpack() { dpkg-deb --fsys-tarfile "$1" | tar -xp --keep-directory-symlink -C "$0"; }
    for package in *.deb; do unpack "$package"; done

    # Other packages' udev rules also grant access to adapters, which would hide a fault in ours.
    rm -r "$0"/lib/udev/rules.d
    for package in udev_*.deb systemd_*.deb; do unpack "$package"; done

    cd "$0"
    rm -rf ${UNUSED.join(' ')}
    find lib/modules -name '*.ko.xz' -exec unxz {} +
    depmod -b . "$(ls lib/modules)"`;
  await onHost('bash', ['-c', script, root], archives);
  fs.copyFileSync(process.execPath, join(root, 'usr/bin/node'));
}

async function pack(root: string, image: string): Promise<void> {
  const [version = ''] = fs.readdirSync(join(root, 'lib/modules'));
  const initramfs = join(image, 'initramfs');
  fs.mkdirSync(join(initramfs, 'modules'), { recursive: true });
  fs.copyFileSync(join(root, `boot/vmlinuz-${version}`), join(image, 'vmlinuz'));
  fs.copyFileSync(join(root, 'bin/busybox'), join(initramfs, 'busybox'));

  const query = ['-d', root, '-S', version, '-a', '--show-depends', ...BOOT_MODULES];
  const modules = new Set((await onHost('modprobe', query)).match(/(?<=^insmod )\S+/gm));
  // Numbered, so that they sort in the order in which they must be loaded.
  for (const [index, path] of [...modules].entries()) {
    fs.copyFileSync(path, join(initramfs, 'modules', `${10 + index}.ko`));
  }

  // An emulated processor is slow to decompress.
  const uncompressed = ['-noI', '-noD', '-noF', '-noX', '-no-duplicates'];
  await onHost('mksquashfs', [root, join(image, 'disk'), '-all-root', '-quiet', ...uncompressed]);
}
