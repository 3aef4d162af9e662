/**
 * A sequence as a shell script for i2c-tools, and as Bus Pirate lines. Neither can poll the status,
 * so both wait for a check's whole deadline.
 */
import { hasWritePhase, PIN_NAMES, type BusOp, type I2cOp, type SpiOp } from '../../bus/ops.ts';
import { Refusal } from '../../model/finding.ts';
import { opsOf, type Step } from '../../model/steps.ts';
import { SEQUENCE_TITLES, type SequenceName } from '../../planning/sequences.ts';
import type { Profile } from '../profiles/profile.ts';
import { literal, plain, Program } from './program.ts';

/** A Bus Pirate's line buffer holds 255 characters. A transfer stays open from one line to the next. */
const PIRATE_LINE = /\S.{0,199}(?= |$)/g;

/** i2ctransfer refuses the reserved addresses below this one, unless it is given -a. */
const FIRST_FREE_ADDRESS = 0x08;

const waitAfter = (step: Step): number => (step.kind === 'send' ? (step.waitMs ?? 0) : 0);
const waitBefore = (step: Step): number => (step.kind === 'check' ? (step.deadlineMs ?? 0) : 0);

export function i2ctransferScript(profile: Profile, sequence: SequenceName): string {
  if (profile.setup.bus !== 'i2c')
    throw new Refusal('i2ctransfer is for I²C, and this module is on SPI.');
  const program = new Program(profile);
  const sleep = (ms: number): string[] => (ms > 0 ? [`sleep ${ms / 1000}`] : []);

  function linesOf(op: BusOp): string[] {
    if (op.kind === 'pin')
      return [`# By hand: set ${PIN_NAMES[op.pin]} ${op.high ? 'high' : 'low'}.`];
    if (op.kind === 'spi') return [];
    const at = `@${literal(op.address)}`;
    const messages = [
      ...(hasWritePhase(op) ? [`w${op.write.length}${at}`, ...Array.from(op.write, literal)] : []),
      ...(op.readLength > 0 ? [`r${op.readLength}${at}`] : []),
    ];
    const meanings = new Set(program.meanings(op).filter((it) => !it.startsWith('control byte')));
    const command = `i2ctransfer -y${op.address < FIRST_FREE_ADDRESS ? ' -a' : ''} "$BUS" ${messages.join(' ')}${op.mayNack ? ' || true' : ''}`;
    return [...Array.from(meanings, (it) => `#   ${plain(it)}`), command];
  }

  const steps = program.steps[sequence].flatMap((step) => [
    '',
    `# ${'ops' in step ? '' : 'By hand: '}${plain(step.title)}`,
    ...sleep(waitBefore(step)),
    ...opsOf(step).flatMap(linesOf),
    ...sleep(waitAfter(step)),
  ]);
  const title = `# ${SEQUENCE_TITLES[sequence]} of a ${profile.chip.id}, from cogbench's profile: ${plain(profile.name)}`;
  const head = [
    '#!/bin/sh',
    title,
    '# Give the number of the I2C bus as the argument. It is 1 if left out.',
    'set -e',
    'BUS="${1:-1}"',
  ];
  return `${[...head, ...steps].join('\n')}\n`;
}

/** The output has no comments, because "#" resets a Bus Pirate. */
export function busPirateLines(profile: Profile, sequence: SequenceName): string {
  const delay = (ms: number): string[] => (ms > 0 ? [`D:${ms}`] : []);
  const lines = new Program(profile).steps[sequence].flatMap((step) => [
    ...delay(waitBefore(step)),
    ...opsOf(step).flatMap((op) =>
      op.kind === 'pin' ? [] : (pirateTransfer(op).match(PIRATE_LINE) ?? []),
    ),
    ...delay(waitAfter(step)),
  ]);
  return `${lines.join('\n')}\n`;
}

function pirateTransfer(op: I2cOp | SpiOp): string {
  const bytes = Array.from(op.write, literal)
    .join(' ')
    .replace(/(0x\w\w)(?: \1){2,}/g, (run, byte) => `${byte}:${(run.length + 1) / 5}`);
  const read = op.readLength > 0 ? `r:${op.readLength}` : '';
  const phases =
    op.kind === 'spi'
      ? [`[${bytes}`, read]
      : [
          hasWritePhase(op) && `[${literal(op.address * 2)} ${bytes}`,
          read && `[${literal(op.address * 2 + 1)} ${read}`,
        ];
  return `${phases.filter(Boolean).join(' ').trim()}]`;
}
