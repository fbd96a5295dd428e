// How soon `maximize` reaches known gaps from its own starts. Each search ends at its target, or after a minute of processor time.
import { parseArgs } from 'node:util';
import { localCampaign } from '../../build/api/local-campaign.js';
import { range } from '../../build/src/core/support/lists.js';
import { chooseLaws } from '../../build/src/jobs/campaign.js';
import { maximize } from '../../build/src/jobs/maximize/maximize.js';
import { DEFAULT_OPTIONS } from '../../build/src/law/analysis/analysis.js';
import { runJob } from '../../build/src/run/runner.js';

const TARGETS = [
  { text: 'optimum/bidirectedCut', space: { domain: ['rooted'], vertices: 7, pairs: 3 }, target: '10/9' },
  { text: 'optimum/bidirectedCut', space: { domain: [], vertices: 8, pairs: 2 }, target: '6/5' },
  { text: 'optimum/bidirectedCut', space: { domain: [], vertices: 8, pairs: 3 }, target: '5/4' },
  { text: 'optimum/liftedCut', space: { domain: [], vertices: 8, pairs: 4 }, target: '8/5' },
];
const SECONDS = 60;
/** Only lets the search share out its steps: the time ends it first. */
const EVALUATIONS = 1e6;

const { values } = parseArgs({ options: { seeds: { type: 'string', default: '5' } } });
const seeds = range(Number(values.seeds)).map((index) => index + 1);

async function timeToReach(text, space, target, seed) {
  const started = process.cpuUsage();
  const { domain, ...caps } = space;
  const options = { ...DEFAULT_OPTIONS, subject: { ...DEFAULT_OPTIONS.subject, domain } };
  const { runner } = localCampaign(chooseLaws([], [], true), options);
  let reached;
  const onProgress = (records, evaluations) => {
    const { user, system } = process.cpuUsage(started);
    const seconds = (user + system) / 1e6;
    if (records.all.some(({ value }) => value.ge(target))) reached ??= { seconds, evaluations };
    if (reached || seconds > SECONDS) runner.stop.request();
  };
  await runJob(
    runner,
    maximize({ objective: { expression: text, caps, seed }, evaluations: EVALUATIONS, onProgress }),
  );
  return reached;
}

console.log(
  `| Expression | Instances | Target | Reached, of ${seeds.length} | Most evaluations | Most seconds |`,
);
console.log(`|${' --- |'.repeat(6)}`);
for (const { text, space, target } of TARGETS) {
  const reached = [];
  for (const seed of seeds) reached.push(...[await timeToReach(text, space, target, seed)].filter(Boolean));
  const most = (measure) => Math.ceil(Math.max(0, ...reached.map((found) => found[measure])));
  const instances = [...space.domain, `${space.vertices} vertices`, `${space.pairs} pairs`].join(', ');
  console.log(
    `| ${text} | ${instances} | ${target} | ${reached.length} | ${most('evaluations')} | ${most('seconds')} |`,
  );
  if (reached.length < 0.8 * seeds.length) process.exitCode = 1;
}
