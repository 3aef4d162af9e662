import type { Command } from 'commander';
import { deviceInfo, listPluggedIn, problemsOf } from '../lib/devices/node/list.ts';
import type { DeviceInfo } from '../lib/devices/node/listed.ts';

export function addDevices(program: Command): void {
  program
    .command('devices')
    .description('list the adapters that are plugged in')
    .option('--json', 'print a JSON array')
    .action(async ({ json }: { json?: boolean }) => {
      const { devices, warnings } = await listPluggedIn();
      const infos = devices.map(deviceInfo);
      console.log(json ? JSON.stringify(infos) : table(infos));
      for (const warning of [...warnings, ...problemsOf(devices)])
        console.error(`warning: ${warning}`);
    });
}

function table(devices: readonly DeviceInfo[]): string {
  if (devices.length === 0) return 'No adapters found.';
  const rows = [
    ['ADAPTER', 'PATH', 'SERIAL NUMBER', 'NAME'],
    ...devices.map(({ adapter, path, serialNumber, name }) =>
      [adapter ?? '?', path, serialNumber ?? '-', name].map(printable),
    ),
  ];
  const widthOf = (column: number): number =>
    Math.max(...rows.map((row) => row[column]?.length ?? 0));
  return rows
    .map((row) =>
      row
        .map((cell, column) => cell.padEnd(widthOf(column)))
        .join('  ')
        .trimEnd(),
    )
    .join('\n');
}

/** A device chooses its own strings, and a terminal would obey control characters in them. */
const printable = (text: string): string => text.replace(/\p{Cc}/gu, '\uFFFD');
