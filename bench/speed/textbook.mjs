import { sample } from 'fast-check';
import { laws } from '../../build/api/properties.js';
import { textbookMoats } from '../../build/src/core/reference/textbook-moats.js';
import { DEFAULT_OPTIONS } from '../../build/src/law/analysis/analysis.js';
import { builtIn, KLS } from '../../build/src/law/method/built-in.js';
import { underTest } from '../../build/src/law/method/method.js';
import { tryCase } from '../../build/src/law/trial.js';
import { detail, median, report } from './measure.mjs';

const crossMonotonic = laws.find(({ id }) => id === 'cross-monotonic');

/** On instances from the law's own generator, drawn afresh and before the clock starts. */
async function instancesASecond(method) {
  const instances = sample(crossMonotonic.cases.arbitrary({ domain: [] }), { seed: 1, numRuns: 1000 });
  const options = { ...DEFAULT_OPTIONS, subject: underTest(method) };
  const started = performance.now();
  for (const instance of instances) {
    if ((await tryCase(crossMonotonic, { instance }, options)).result !== 'held')
      throw new Error('cross-monotonic did not hold');
  }
  return (1000 * instances.length) / (performance.now() - started);
}

export async function againstTextbook() {
  const textbook = builtIn('textbook', (instance) => textbookMoats(instance, 'kls'));
  const rounds = [];
  while (rounds.length < 5) rounds.push([await instancesASecond(KLS), await instancesASecond(textbook)]);
  const [engine, slow] = [0, 1].map((side) => median(rounds.map((round) => round[side])));
  detail(
    `cross-monotonic: ${engine.toFixed(0)} instances a second, and ${slow.toFixed(0)} on the textbook simulation`,
  );
  report('the engine over the textbook', engine / slow, '≥', 5);
}
