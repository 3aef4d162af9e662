#!/usr/bin/env node
import { Command } from 'commander';
import { version } from '../../package.json';
import { messageOf } from '../lib/bus/error.ts';
import { noteRepeatedFlags } from './arguments.ts';
import { addDecode } from './decode.ts';
import { addDevices } from './devices.ts';
import { addExport } from './export.ts';
import { exitWhenOutputFails } from './interruptions.ts';
import { addMap } from './map.ts';
import { addRun, addSimulate } from './run.ts';
import { addServe } from './serve.ts';

const program = new Command('cogbench')
  .description(
    'Bench tool for LCD modules with NXP and ROHM drivers. Without a command it serves the app.',
  )
  .version(version)
  .enablePositionalOptions()
  .showSuggestionAfterError(false);

addServe(program);
addSimulate(program);
addDevices(program);
addRun(program);
addDecode(program);
addExport(program);
addMap(program);
program.commands.forEach(noteRepeatedFlags);

process.stdout.on('error', exitWhenOutputFails);

try {
  await program.parseAsync();
} catch (error) {
  console.error(`error: ${messageOf(error)}`);
  process.exitCode = 1;
}
