/** Debian's packages, as the host's own apt finds them. */
import { execFile } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';

/** Runs a program on the host, and gives its output. */
export async function onHost(program: string, args: string[], cwd?: string): Promise<string> {
  // Debian keeps depmod and ldconfig off an ordinary user's path.
  const env = { ...process.env, PATH: `${process.env.PATH}:/usr/sbin:/sbin` };
  return (await promisify(execFile)(program, args, { cwd, env, maxBuffer: 1e8 })).stdout;
}

const APT_OPTIONS = ['-qq', '-y', '--no-install-recommends', '-o', 'Acquire::Retries=3'];

/** Installs whichever packages the host lacks. */
export async function installOnHost(packages: string[]): Promise<void> {
  const architecture = await onHost('dpkg', ['--print-architecture']).catch(() => '');
  if (architecture.trim() !== 'amd64') throw new Error('These tests need Debian 12 on amd64.');

  const states = await onHost('dpkg-query', ['-Wf', '${Package} ${db:Status-Status}\n']);
  const missing = packages.filter((name) => !states.split('\n').includes(`${name} installed`));
  if (missing.length === 0) return;

  console.log(`Installing ${missing.join(', ')}`);
  const asRoot = process.getuid?.() === 0 ? 'env' : 'sudo';
  const apt = ['DEBIAN_FRONTEND=noninteractive', 'apt-get', ...APT_OPTIONS];
  await onHost(asRoot, [...apt, 'update']);
  await onHost(asRoot, [...apt, 'install', ...missing]);
}

/** Downloads packages and all that they depend on, whatever the host has. Gives the files' folder. */
export async function download(packages: string[], folder: string): Promise<string> {
  const archives = join(folder, 'archives');
  for (const path of [archives, join(folder, 'lists')]) {
    mkdirSync(join(path, 'partial'), { recursive: true });
  }
  const settings = [
    `Dir::State=${folder}`,
    'Dir::State::status=/dev/null',
    `Dir::Cache=${folder}`,
    'Debug::NoLocking=true',
  ];
  const options = [...APT_OPTIONS, ...settings.flatMap((setting) => ['-o', setting])];
  await onHost('apt-get', [...options, 'update']);
  await onHost('apt-get', [...options, '--download-only', 'install', ...packages]);
  return archives;
}
