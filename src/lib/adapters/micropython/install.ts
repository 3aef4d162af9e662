/** From an open port to a board that runs the agent. No pin is touched until all is checked. */
import type { BusConfig } from '../../bus/adapter.ts';
import { isFault, unavailable } from '../../bus/error.ts';
import { AGENT } from './agent.ts';
import { BOARDS, OTHER_BOARD } from './boards.ts';
import { boardOf, pinId, pinLabel, ROLE_NAMES, rolesOn, type PinChoice } from './pins.ts';
import { PythonError, type RawRepl } from './raw-repl.ts';
import { agentStart, pinLiteral } from './requests.ts';

/** Opening the port resets many ESP32 boards. Each try waits for a second. */
const GREETING_TRIES = 5;
/** Version 1.14 brought SoftI2C and SoftSPI. */
const OLDEST_MINOR_VERSION = 14;
const COMPILE_MS = 2000;

const HOW_TO_INSTALL =
  'Get it from micropython.org/download: on a Pico, hold BOOTSEL while you plug it in, and copy the UF2 file to the drive that appears.';

const IDENTIFY = [
  'import os,sys',
  'i=sys.implementation',
  "print(i.name,i.version[0],i.version[1],sys.platform,os.uname().machine if hasattr(os,'uname') else '')",
].join('\n');

interface Identity {
  readonly platform: string;
  readonly machine: string;
}

export async function install(repl: RawRepl, choice: PinChoice, config: BusConfig): Promise<void> {
  await greet(repl);
  const identity = await identify(repl);
  requireBoard(identity, choice);
  if (identity.platform === 'rp2') repl.stopPacing();
  await repl.softReset();
  await greet(repl);
  try {
    await repl.run(AGENT, { workMs: COMPILE_MS });
    await requirePins(repl, choice, config);
    await repl.run(agentStart(choice, config));
  } catch (error) {
    if (!(error instanceof PythonError)) throw error;
    throw unavailable(`This board cannot drive the bus: ${error.exception}`, undefined, error);
  }
}

async function greet(repl: RawRepl): Promise<void> {
  for (let tries = 1; ; tries++) {
    try {
      return await repl.enter();
    } catch (error) {
      if (!isFault(error, 'timeout')) throw error;
      if (tries < GREETING_TRIES) continue;
      const reason = `MicroPython does not answer on this port. If MicroPython is installed, check the port and reset the board. Otherwise install it. ${HOW_TO_INSTALL}`;
      throw unavailable(reason, undefined, error);
    }
  }
}

async function identify(repl: RawRepl): Promise<Identity> {
  const reply = await repl.run(IDENTIFY);
  // CircuitPython surrounds its output with escape sequences for a terminal's title.
  if (reply.includes('circuitpython')) {
    throw unavailable(
      `This board runs CircuitPython, and cogbench needs MicroPython. Save the files on the CIRCUITPY drive, and install MicroPython in its place. ${HOW_TO_INSTALL}`,
    );
  }
  const [, major, minor, platform = '', ...machine] = reply.split(' ');
  if (Number(major) === 1 && Number(minor) < OLDEST_MINOR_VERSION) {
    throw unavailable(
      `This board runs MicroPython 1.${minor}, and cogbench needs 1.${OLDEST_MINOR_VERSION} or later. ${HOW_TO_INSTALL}`,
    );
  }
  return { platform, machine: machine.join(' ') };
}

/** A pin that is free on one board may carry the flash on another. */
function requireBoard({ platform, machine }: Identity, choice: PinChoice): void {
  const description = `${platform} ${machine}`;
  const chosen = boardOf(choice);
  if (chosen.identity.test(description)) return;
  const fitting = BOARDS.find(({ identity }) => identity.test(description)) ?? OTHER_BOARD;
  throw unavailable(
    `The pins are those of the ${chosen.name}, but the board identifies itself as "${machine || platform}". Choose "${fitting.name}" (${fitting.id}), and check the wiring against its pins.`,
  );
}

/** `Pin(id)` with no mode only looks the pin up. */
async function requirePins(repl: RawRepl, choice: PinChoice, { bus }: BusConfig): Promise<void> {
  for (const role of rolesOn(bus)) {
    const id = pinId(choice.pins[role]);
    if (id === undefined) continue;
    await repl.run(`Pin(${pinLiteral(choice, role)})`).catch((error: unknown) => {
      if (!(error instanceof PythonError)) throw error;
      const label = pinLabel(boardOf(choice), id);
      throw unavailable(`This board has no ${label}. Choose another pin for ${ROLE_NAMES[role]}.`);
    });
  }
}
