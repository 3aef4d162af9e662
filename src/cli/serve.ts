import { InvalidArgumentError, type Command } from 'commander';
import { once } from 'node:events';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { fileURLToPath } from 'node:url';
import open from 'open';
import sirv from 'sirv';
import { parseInteger } from './arguments.ts';

/** A steady port keeps the origin, and with it the browser's permission for the adapter. */
const DEFAULT_PORT = 8539;
const APP_FOLDER = fileURLToPath(new URL(/* @vite-ignore */ '../app', import.meta.url));
/** Windows reserves ranges of ports for Hyper-V and WSL, and refuses those with EACCES. */
const PORT_PROBLEMS: Record<string, string> = {
  EADDRINUSE: 'is in use',
  EACCES: 'is reserved by the system',
};

export function addServe(program: Command): void {
  program
    .option('--port <n>', `port on localhost (default: ${DEFAULT_PORT}, or a free one)`, parsePort)
    .option('--no-open', 'do not open a browser')
    .allowExcessArguments()
    .action(async (flags: { port?: number; open: boolean }) => {
      const [stray] = program.args;
      if (stray) throw new Error(`Unknown command "${stray}". See cogbench --help.`);
      const url = await serve(flags.port);
      console.log(`cogbench is running at ${url}`);
      // The URL is printed, so a machine without a browser loses nothing.
      if (flags.open) await open(url).then((child) => child.on('error', ignore), ignore);
    });
}

const ignore = (): void => undefined;

export async function serve(port: number | undefined): Promise<string> {
  const server = createServer(sirv(APP_FOLDER, { dev: true }));
  try {
    await listen(server, port ?? DEFAULT_PORT);
  } catch (cause) {
    const problem = PORT_PROBLEMS[(cause as NodeJS.ErrnoException).code ?? ''];
    if (!problem) throw cause;
    if (port !== undefined)
      throw new Error(`Port ${port} ${problem}. Try another port.`, { cause });
    await listen(server, 0);
  }
  return `http://localhost:${(server.address() as AddressInfo).port}/`;
}

const listen = (server: Server, port: number): Promise<unknown> =>
  once(server.listen(port, '127.0.0.1'), 'listening');

function parsePort(text: string): number {
  const port = parseInteger(text);
  if (port > 0xffff) throw new InvalidArgumentError('Ports go up to 65535.');
  return port;
}
