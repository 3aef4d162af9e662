/** For this long the module acknowledges no I²C address, as with a loose wire. */
export function goDeaf({ module, clock }, ms) {
  const untilUs = clock.nowUs() + ms * 1000;
  Object.defineProperty(module, 'missesNextAddress', {
    configurable: true,
    get: () => clock.nowUs() < untilUs,
    set: () => undefined,
  });
}
