// KLS on one generated graph, in a process of its own so that its peak memory can be read.
import { setTimeout } from 'node:timers/promises';
import { Graph } from '../../build/src/core/graph/graph.js';
import { Instance } from '../../build/src/core/instance/instance.js';
import { range } from '../../build/src/core/support/lists.js';
import { Random } from '../../build/src/core/support/random.js';
import { solveKls } from './kls.mjs';
import { median, timed } from './measure.mjs';

function generate(shape, edgeCount) {
  const random = Random.seeded(1);
  const width = shape === 'path' ? Infinity : Math.round(Math.sqrt(edgeCount / 2));
  const vertexCount = shape === 'path' ? edgeCount + 1 : width ** 2;
  const ends = new Int32Array(2 * edgeCount + 4 * Math.min(width, 1000));
  let used = 0;
  for (let vertex = 0; vertex + 1 < vertexCount; vertex++) {
    if ((vertex + 1) % width !== 0) ends.set([vertex, vertex + 1], 2 * used++);
    if (vertex + width < vertexCount) ends.set([vertex, vertex + width], 2 * used++);
  }
  const costs = new Float64Array(used).map(() => random.between(1, 1000));
  const pairs = range(edgeCount / 1000).map(() => [0, random.below(vertexCount)]);
  const names = new Int32Array(vertexCount).map((_, vertex) => vertex);
  return () => new Instance(new Graph(names, ends.subarray(0, 2 * used), costs), pairs);
}

/** Array buffers are freed in the background, some time after a collection. */
async function collect() {
  for (let round = 0; round < 3; round++) {
    globalThis.gc();
    await setTimeout(30);
  }
}

const shape = process.argv[2];
const edgeCount = Number(process.argv[3]);
const warmUp = generate(shape, 5000);
for (let round = 0; round < 20; round++) solveKls(warmUp());
await collect();
const before = process.memoryUsage();
const fresh = generate(shape, edgeCount);
globalThis.gc();
const kept = [fresh()];
kept.push(solveKls(kept[0]));
const peak = process.resourceUsage().maxRSS / 1000;
await collect();
const inUse = ({ heapUsed, arrayBuffers }) => (heapUsed + arrayBuffers) / 1e6;
const data = inUse(process.memoryUsage()) - inUse(before);
kept.length = 0;
const times = range(3).map(() => {
  const instance = fresh();
  globalThis.gc();
  return timed(() => solveKls(instance)).milliseconds;
});
console.log(JSON.stringify({ milliseconds: median(times), peak, data }));
