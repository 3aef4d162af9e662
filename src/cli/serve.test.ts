import { Server } from 'node:http';
import { expect, onTestFinished, test, vi } from 'vitest';
import { serve } from './serve.ts';

/** Every port but a free one of the system's choice is refused, as in a range that Windows reserves. */
function reservePorts() {
  const { listen } = Server.prototype;
  const spy = vi.spyOn(Server.prototype, 'listen').mockImplementation(function (port, host) {
    onTestFinished(() => void this.close());
    if (port === 0) return listen.call(this, port, host);
    setImmediate(() => this.emit('error', Object.assign(new Error(), { code: 'EACCES' })));
    return this;
  });
  onTestFinished(() => spy.mockRestore());
}

test('a reserved default port gives way to another, and a chosen one is named', async () => {
  reservePorts();
  expect(await serve(undefined)).toMatch(/^http:\/\/localhost:(?!8539\/)\d+\/$/);
  await expect(serve(8000)).rejects.toThrow(
    'Port 8000 is reserved by the system. Try another port.',
  );
});
