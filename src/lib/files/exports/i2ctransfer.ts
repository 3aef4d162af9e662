/** A sequence as a POSIX shell script for i2c-tools. */
import { hasWritePhase, PIN_NAMES, type I2cOp } from '../../bus/ops.ts';
import { Refusal } from '../../model/finding.ts';
import { opsOf, type Step } from '../../model/steps.ts';
import { SEQUENCE_TITLES, type SequenceName } from '../../planning/sequences.ts';
import type { Profile } from '../profiles/profile.ts';
import type { ExportOptions } from './options.ts';
import { literal, plain, ExportProgram, waitsAround } from './program.ts';

/** i2ctransfer refuses the reserved addresses below this one, unless it is given -a. */
const FIRST_FREE_ADDRESS = 0x08;

const ARGUMENTS = `# Usage: sh lcd.sh [--yes] [BUS]
# BUS is the number of the I2C bus, and 1 if left out. --yes assumes that manual steps are done.
set -e
YES=no
[ "\${1-}" != --yes ] || { YES=yes; shift; }
[ "\${2-}" != --yes ] || YES=yes
BUS="\${1:-1}"`;

const ASK = `
ask() {
  echo "$1." >&2
  [ "$YES" = no ] || return 0
  echo 'Press Enter when that is done.' >&2
  # A script that is piped into the shell is not a file, and would read its own lines as answers.
  [ -f "$0" ] && read -r _ && return 0
  echo 'There was no answer. Run this script from a file in a terminal, or with --yes.' >&2
  exit 1
}`;

/** A shell that is ended by a signal does not run its EXIT trap, so signals are made into exits. */
const TRAPS = ['', 'trap switch_off EXIT', "trap 'exit 1' HUP INT QUIT PIPE TERM"];

const quoted = (text: string): string => `'${plain(text).replaceAll("'", `'\\''`)}'`;
const sleep = (ms: number): string[] => (ms > 0 ? [`sleep ${ms / 1000}`] : []);

export function i2ctransferScript(
  profile: Profile,
  sequence: SequenceName,
  { maxTransfer }: ExportOptions = {},
): string {
  if (profile.setup.bus !== 'i2c')
    throw new Refusal('i2ctransfer is for I²C, and this module is on SPI.');
  if (profile.setup.ignoreAck) {
    throw new Refusal(
      'i2ctransfer stops at the first byte that is not acknowledged, so it cannot work with "ignore ACK". Join SDAOUT to SDAIN, or export for a Bus Pirate, which continues after a NACK.',
    );
  }
  const program = new ExportProgram(profile, maxTransfer);
  const steps = program.steps[sequence];
  // Before the first transfer there is nothing to switch off, and after the last nothing can fail.
  const usesBus = (step: Step): boolean => opsOf(step).some(({ kind }) => kind === 'i2c');
  const body = steps.flatMap((step, index) => [
    ...(index === steps.findIndex(usesBus) ? TRAPS : []),
    '',
    ...stepLines(program, step),
    ...(index === steps.findLastIndex(usesBus) ? ['', 'trap - EXIT'] : []),
  ]);
  const lines = [
    '#!/bin/sh',
    `# ${SEQUENCE_TITLES[sequence]} of a ${profile.chip.id}, from cogbench's profile: ${plain(profile.name)}`,
    ARGUMENTS,
    ...(body.some((line) => line.startsWith('ask ')) ? [ASK] : []),
    '',
    ...switchOffFunction(program),
    ...body,
  ];
  return `${lines.join('\n')}\n`;
}

function stepLines(program: ExportProgram, step: Step): string[] {
  if (!('ops' in step)) return [`ask ${quoted(step.title)}`];
  const { beforeMs, afterMs } = waitsAround(step);
  const commands = step.ops.flatMap((op) => {
    if (op.kind === 'pin') return `ask 'Set ${PIN_NAMES[op.pin]} ${op.high ? 'high' : 'low'}'`;
    if (op.kind === 'spi') return [];
    const meanings = new Set(program.meanings(op).filter((it) => !it.startsWith('control byte')));
    return [
      ...Array.from(meanings, (it) => `#   ${plain(it)}`),
      `${commandFor(op)}${op.mayNack ? ' 2>/dev/null || true' : ''}`,
    ];
  });
  return [`# ${plain(step.title)}`, ...sleep(beforeMs), ...commands, ...sleep(afterMs)];
}

function commandFor(op: I2cOp): string {
  const at = `@${literal(op.address)}`;
  const messages = [
    ...(hasWritePhase(op) ? [`w${op.write.length}${at}`, ...Array.from(op.write, literal)] : []),
    ...(op.readLength > 0 ? [`r${op.readLength}${at}`] : []),
  ];
  return `i2ctransfer -y${op.address < FIRST_FREE_ADDRESS ? ' -a' : ''} "$BUS" ${messages.join(' ')}`;
}

function switchOffFunction(program: ExportProgram): string[] {
  const commands = program.steps['switch-off']
    .filter(({ kind }) => kind === 'send')
    .flatMap((step) => [
      `# ${plain(step.title)}`,
      ...opsOf(step).flatMap((op) => (op.kind === 'i2c' ? `${commandFor(op)} || IS_OFF=no` : [])),
      ...sleep(waitsAround(step).afterMs),
    ]);
  const body = [
    "trap '' HUP INT QUIT PIPE TERM",
    'set +e',
    'IS_OFF=yes',
    ...commands,
    `[ "$IS_OFF" = no ] || echo 'The sequence did not finish, so the module has been switched off.' >&2`,
    `[ "$IS_OFF" = yes ] || echo 'The module does not answer, and may still be on. If it is, remove its supplies.' >&2`,
    'exit 1',
  ];
  return [
    '# Runs if a transfer fails or the script is interrupted. Every command is tried.',
    'switch_off() {',
    ...body.map((line) => `  ${line}`),
    '}',
  ];
}
