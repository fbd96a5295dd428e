// `npm run bench [-- NAME...]`. Every target is a ratio of two medians from this one run.
import { cpus } from 'node:os';
import { againstLastRelease, memory, workers } from './commands.mjs';
import {
  againstMetricPrototype,
  againstZ3,
  checkerAgainstSearch,
  proofsAgainstRelease,
} from './every-graph.mjs';
import { againstNetworkx, againstReleases, manySources } from './kls.mjs';
import { againstPrototype } from './prototype.mjs';
import { relaxations } from './relaxations.mjs';
import { scaling } from './scaling.mjs';
import { againstTextbook } from './textbook.mjs';
import { workbench } from './workbench.mjs';

/** Each with the environment variable that it needs, if any. */
const BENCHMARKS = {
  release: [againstLastRelease],
  workers: [workers],
  memory: [memory],
  textbook: [againstTextbook],
  scaling: [scaling],
  checker: [checkerAgainstSearch],
  'every-graph': [proofsAgainstRelease],
  workbench: [workbench],
  z3: [againstZ3],
  'metric-prototype': [againstMetricPrototype, 'MOATCHECK_METRIC_PROTOTYPE'],
  networkx: [againstNetworkx, 'MOATCHECK_INSTANCES'],
  kls: [againstReleases, 'MOATCHECK_INSTANCES'],
  sources: [manySources, 'MOATCHECK_INSTANCES'],
  relaxations: [relaxations, 'MOATCHECK_INSTANCES'],
  prototype: [againstPrototype, 'MOATCHECK_PROTOTYPE'],
};

console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.version}`);
for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(BENCHMARKS)) {
  if (!Object.hasOwn(BENCHMARKS, name))
    throw new Error(`the benchmarks are ${Object.keys(BENCHMARKS).join(', ')}`);
  const [run, variable] = BENCHMARKS[name];
  if (variable && !process.env[variable]) console.log(`skipped ${name}: it needs ${variable}`);
  else await run();
}
