import { sleep } from '../bus/clock.ts';
import type { CheckedModule } from '../model/chip.ts';
import { Refusal } from '../model/finding.ts';
import type { Answers } from '../model/setup.ts';
import { opsOf } from '../model/steps.ts';
import { resetOrSettle } from '../planning/common-steps.ts';
import type { Job } from '../bench/bench.ts';
import { perform } from '../bench/perform.ts';

/**
 * Switches the module off and runs the experiments that settle the chip's unconfirmed facts. The
 * connection uses the answers from then on. An experiment whose result matches no known outcome
 * gives no answer.
 */
export const runChipCheck =
  (onProgress?: (answers: Answers, asked: number) => void): Job<Answers> =>
  async (link, plan) => {
    const { chip, setup } = plan;
    if (!chip.check) throw new Refusal(`There is nothing to check on a ${chip.id}.`);
    const module: CheckedModule = {
      chip,
      setup,
      send: (ops) => link.experiment(ops),
      wait: (ms) => sleep(link.clock, ms),
    };

    // The status checks of this sequence are skipped, because how to read the status is one of the
    // open questions.
    async function switchOff(): Promise<void> {
      for (const step of chip.sequences.switchOff(plan)) {
        if (step.kind === 'send') await link.experiment(opsOf(step));
      }
    }

    link.note('Chip check');
    for (const step of resetOrSettle(plan)) await perform(link, step);
    await switchOff();

    let answers: Answers = {};
    for (const [index, question] of chip.check.questions.entries()) {
      link.note(question.title);
      const outcome = await question.ask(module, answers);
      if (outcome) answers = { ...answers, [question.id]: outcome };
      link.note(question.outcomes[outcome ?? ''] ?? 'Unexpected result');
      onProgress?.(answers, index + 1);
    }
    link.useAnswers({ ...setup.answers, ...answers });
    // Applying the answers has cleared the shadow, so switch off again for the module to be known
    // as off.
    await switchOff();
    return answers;
  };
