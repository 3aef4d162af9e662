/** A Linux computer in QEMU, with one USB socket and no network. */
import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { createServer, type Socket } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import type { Clock } from '../../../src/lib/bus/clock.ts';
import { UsbSocket } from '../wire/usbredir.ts';
import { slowClock, slowEnvironment } from './clock.ts';
import { onHost } from './debian.ts';
import { imageOf, type Edition } from './image.ts';

export interface Outcome {
  readonly status: number;
  readonly stdout: string;
  readonly stderr: string;
}

type User = 'user' | 'root';

const PROJECT = join(import.meta.dirname, '../../..');
const CHANNELS = ['usb', 'jobs', 'devtools'] as const;
type Channels = Record<(typeof CHANNELS)[number], Socket>;

/** A QEMU that stops resets its sockets. Its end is reported once, with what its console said. */
const ignoreReset = (): void => undefined;

export class Guest {
  readonly usb: UsbSocket;
  /** The other end of the guest's virtio port of that name. */
  readonly devtools: Socket;

  private readonly jobs: Socket;
  private readonly waiting = new Map<string, (status: number) => void>();
  private jobCount = 0;

  private constructor(
    /** The guest's time, which the emulators must keep too. */
    readonly clock: Clock,
    /** A folder of the host that the guest has as /exchange. */
    readonly exchange: string,
    private readonly qemu: ChildProcess,
    private readonly ended: Promise<never>,
    channels: Channels,
  ) {
    this.usb = new UsbSocket(channels.usb);
    this.devtools = channels.devtools;
    this.jobs = channels.jobs;
    const lines = createInterface(this.jobs).on('error', ignoreReset);
    lines.on('line', (line) => {
      const [job = '', status] = line.split(' ');
      this.waiting.get(job)?.(Number(status));
    });
  }

  static async boot(edition: Edition = 'console', slowdown = 4): Promise<Guest> {
    const image = await imageOf(edition);
    const folder = fs.mkdtempSync(join(tmpdir(), 'cogbench-usb-'));
    const exchange = join(folder, 'exchange');
    fs.mkdirSync(exchange);
    fs.chmodSync(exchange, 0o777);
    await writeInitramfs(image, folder);

    const connections = CHANNELS.map(async (name) => [name, await accept(join(folder, name))]);
    const qemu = spawn('qemu-system-x86_64', qemuArguments(image), {
      cwd: folder,
      env: slowEnvironment(slowdown),
      stdio: ['ignore', 'pipe', 'inherit'],
    });
    let consoleText = '';
    qemu.stdout.on('data', (text) => (consoleText += text));
    const ended = once(qemu, 'close').then(() => {
      fs.rmSync(folder, { recursive: true });
      throw new Error(`The guest has stopped. Its console said:\n${consoleText}`);
    });

    const channels = Object.fromEntries(await Promise.race([Promise.all(connections), ended]));
    const guest = new Guest(slowClock(slowdown), exchange, qemu, ended, channels);
    await guest.endOf('ready');
    return guest;
  }

  /** Runs a bash script, which stops at its first failing command. Several may run at once. */
  async attempt(script: string, user: User = 'user'): Promise<Outcome> {
    const job = `job-${++this.jobCount}`;
    const file = (ending: string): string => join(this.exchange, `${job}.${ending}`);
    fs.writeFileSync(file('sh'), script);
    this.jobs.write(`${job} ${user}\n`);
    const status = await this.endOf(job);
    return {
      status,
      stdout: fs.readFileSync(file('out'), 'utf8'),
      stderr: fs.readFileSync(file('err'), 'utf8'),
    };
  }

  /** Gives the output of a script that has to succeed. */
  async run(script: string, user: User = 'user'): Promise<string> {
    const { status, stdout, stderr } = await this.attempt(script, user);
    if (status !== 0) throw new Error(`Status ${status} from:\n${script}\n\n${stdout}${stderr}`);
    return stdout.trimEnd();
  }

  async stop(): Promise<void> {
    this.qemu.kill('SIGKILL');
    await this.ended.catch(() => undefined);
  }

  private endOf(job: string): Promise<number> {
    return Promise.race([new Promise<number>((done) => this.waiting.set(job, done)), this.ended]);
  }
}

async function accept(path: string): Promise<Socket> {
  const server = createServer().listen(path).unref();
  const [socket] = await once(server, 'connection');
  server.close();
  return socket.on('error', ignoreReset);
}

async function writeInitramfs(image: string, folder: string): Promise<void> {
  const files = join(folder, 'files');
  fs.cpSync(join(image, 'initramfs'), files, { recursive: true });
  fs.copyFileSync(join(import.meta.dirname, 'init.sh'), join(files, 'init'));
  fs.chmodSync(join(files, 'init'), 0o755);
  fs.copyFileSync(join(import.meta.dirname, 'start.sh'), join(files, 'start.sh'));
  await onHost('sh', ['-c', 'find . | cpio --quiet -o -H newc -R 0:0 > ../initramfs'], files);
}

const KERNEL_OPTIONS = [
  'console=ttyS0 quiet panic=-1',
  // Less for QEMU to do. At fixed addresses, it translates each program only once.
  'mitigations=off cryptomgr.notests norandmaps',
  // A starved guest would fail the kernel's checks of its timers.
  'tsc=reliable no_timer_check',
];

function qemuArguments(image: string): string[] {
  const share = 'local,security_model=none,multidevs=remap';
  return [
    ['-machine', 'q35', '-accel', 'tcg,tb-size=1024', '-cpu', 'Nehalem', '-m', '3072'],
    ['-nodefaults', '-nic', 'none', '-display', 'none', '-serial', 'stdio', '-no-reboot'],
    ['-kernel', join(image, 'vmlinuz'), '-initrd', 'initramfs'],
    ['-append', KERNEL_OPTIONS.join(' ')],
    ['-drive', `file=${join(image, 'disk')},format=raw,if=virtio,readonly=on`],
    ['-virtfs', `${share},mount_tag=project,path=${PROJECT},readonly=on`],
    ['-virtfs', `${share},mount_tag=exchange,path=exchange`],
    ...CHANNELS.map((name) => ['-chardev', `socket,id=${name},path=${name}`]),
    ['-device', 'qemu-xhci', '-device', 'usb-redir,chardev=usb'],
    ['-device', 'virtio-serial-pci'],
    ['-device', 'virtserialport,chardev=jobs,name=jobs'],
    ['-device', 'virtserialport,chardev=devtools,name=devtools'],
  ].flat();
}
