import type { Bench } from '../../bench/bench.ts';
import { traceHeader, traceLine } from '../../files/traces/writer.ts';
import { download } from '../browser/download.ts';

export function saveTrace({ chip, setup, trace: { entries, missing } }: Bench): void {
  const lines = [
    traceHeader(chip.id, setup, missing),
    ...entries.map(({ record }) => traceLine(record)),
  ];
  download(`${chip.id.toLowerCase()}-trace.jsonl`, `${lines.join('\n')}\n`, 'application/jsonl');
}
