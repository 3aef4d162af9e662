/** The page's side of the analysis worker, which starts when it is first needed. */
import { wrap, type Remote } from 'comlink';
import type { AnalysisApi } from './analysis-worker.ts';

let started: { api: Remote<AnalysisApi>; crashed: Promise<never> } | undefined;

function start(): NonNullable<typeof started> {
  const worker = new Worker(new URL('./analysis-worker.ts', import.meta.url), { type: 'module' });
  const crashed = new Promise<never>((_, reject) => {
    worker.onerror = () => {
      worker.terminate();
      started = undefined;
      reject(new Error('The analysis of the pictures has crashed. Try again, or reload the page.'));
    };
  });
  return { api: wrap(worker), crashed };
}

export function analyse<T>(work: (api: Remote<AnalysisApi>) => Promise<T>): Promise<T> {
  const { api, crashed } = (started ??= start());
  return Promise.race([work(api), crashed]);
}
