/** Decode reads every exported script back, whole and without complaint. */
import { describe, expect, test } from 'vitest';
import { parseCapture } from '../src/lib/decoding/read.ts';
import { replay } from '../src/lib/decoding/replay.ts';
import { profileOf } from '../src/lib/decoding/to-bench.ts';
import { EXPORTS } from '../src/lib/files/exports/formats.ts';
import { comparedWith } from '../src/lib/files/profiles/facts.ts';
import { MODULES, profileFor } from './peers/exports/module.ts';

describe.each(['buspirate', 'buspirate3', 'i2ctransfer'])('%s', (format) => {
  const modules = MODULES.filter(([, { bus }]) => format !== 'i2ctransfer' || bus !== 'spi');
  test.each(modules)('for a %s %j', (id, wishes) => {
    const profile = profileFor(id, wishes);
    const { chip, setup } = profile;
    const capture = parseCapture(EXPORTS[format].write(profile, 'start-up'), chip);
    const result = replay(chip, capture, { cascade: setup.cascade, supply: setup.supply });
    expect([capture.warnings, result.findings]).toEqual([[], []]);
    expect(comparedWith(profile, result.state.registers.knownFields())).toEqual([]);
    expect(profileOf('', chip, result).content).toEqual(profile.content);
  });
});
