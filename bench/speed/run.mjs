// `npm run bench [-- NAME...]`. Every target is a ratio of two medians from this one run.
import { cpus } from 'node:os';
import { againstTextbook, workers } from './campaigns.mjs';
import { againstNetworkx, manySources } from './kls.mjs';
import { INSTANCES } from './measure.mjs';
import { relaxations } from './relaxations.mjs';
import { scaling } from './scaling.mjs';

const ON_PUBLIC_FILES = { networkx: againstNetworkx, sources: manySources, relaxations };
const BENCHMARKS = { ...ON_PUBLIC_FILES, scaling, textbook: againstTextbook, workers };

console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.version}`);
for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(BENCHMARKS)) {
  if (!Object.hasOwn(BENCHMARKS, name))
    throw new Error(`the benchmarks are ${Object.keys(BENCHMARKS).join(', ')}`);
  if (name in ON_PUBLIC_FILES && !INSTANCES)
    console.log(`skipped ${name}: set MOATCHECK_INSTANCES to the folder of benchmark files`);
  else await BENCHMARKS[name]();
}
