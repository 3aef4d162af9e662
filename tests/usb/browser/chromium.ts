/** Debian's Chromium on the guest's screen, run by the ordinary user and driven from the host. */
import { chromium, type Browser } from '@playwright/test';
import type { Socket } from 'node:net';
import type { Guest } from '../guest/guest.ts';

export const APP_URL = 'http://localhost:8539/';
export const SCREEN = { width: 1280, height: 900, file: '/tmp/Xvfb_screen0' };

/** None of these has a bearing on devices. Most spare the emulated processor some work. */
const FLAGS = [
  ...['--remote-debugging-pipe', '--user-data-dir=/tmp/profile', '--no-first-run', '--test-type'],
  ...['--window-position=0,0', `--window-size=${SCREEN.width},${SCREEN.height}`],
  ...['--disable-gpu', '--disable-software-rasterizer', '--force-prefers-reduced-motion'],
  ...['--disable-background-networking', '--disable-component-update', '--disable-extensions'],
  ...['--disable-breakpad', '--disable-hang-monitor', '--password-store=basic'],
  // QEMU would have to translate all the code that V8 compiles, in each new tab.
  '--js-flags=--jitless',
  // A child process that is slow to start would end itself after 15 s.
  '--ipc-connection-timeout=600',
  `--disable-features=${[
    ...['Translate', 'OptimizationHints', 'MediaRouter', 'SpareRendererForSitePerProcess'],
    ...['WebUIOmniboxPopup', 'WebUIOmniboxAimPopup', 'InitialWebUI', 'WebUIReloadButton'],
    'PreloadTopChromeWebUI',
  ]}`,
];

/** Serves the app with its own command line, and starts the screen and the browser. */
export async function startChromium(guest: Guest): Promise<Browser> {
  await guest.run(`
    node /cogbench/dist/cli/main.js --no-open > /tmp/serve.log 2>&1 &
    Xvfb :0 -screen 0 ${SCREEN.width}x${SCREEN.height}x24 -noreset -extension GLX -fbdir /tmp \\
      -displayfd 1 > /tmp/display &
    until grep -qs ${APP_URL.slice(0, -1)} /tmp/serve.log && [ -s /tmp/display ]; do
      kill -0 %1 && kill -0 %2 || { cat /tmp/serve.log; exit 1; }
      sleep 0.1
    done`);
  await guest.run('chown user /dev/virtio-ports/devtools', 'root');

  // DevTools reads from descriptor 3 and writes to 4. The port can be opened only once.
  const ended = guest.run(`
    exec 3<>/dev/virtio-ports/devtools 4>&3
    DISPLAY=:0 DBUS_SESSION_BUS_ADDRESS=disabled: /usr/lib/chromium/chromium ${FLAGS.join(' ')} about:blank`);
  const connected = chromium.connectOverCDP(transportOver(guest.devtools), { timeout: 0 });
  return Promise.race([connected, ended.then(() => Promise.reject(new Error('Chromium ended.')))]);
}

/** DevTools' messages are JSON, each ended by a NUL. */
function transportOver(socket: Socket) {
  const transport = {
    send: (message: object) => void socket.write(`${JSON.stringify(message)}\0`),
    close: () => transport.onclose?.(),
    onmessage: undefined as ((message: object) => void) | undefined,
    onclose: undefined as (() => void) | undefined,
  };
  let unfinished = '';
  socket.setEncoding('utf8').on('data', (text) => {
    const messages = (unfinished + text).split('\0');
    unfinished = messages.pop() ?? '';
    for (const message of messages) transport.onmessage?.(JSON.parse(message));
  });
  socket.on('close', transport.close);
  return transport;
}
