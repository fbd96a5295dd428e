import { readFileSync } from 'node:fs';
import { join } from 'node:path';

/** The folder of public benchmark files, with its expected.csv. */
export const INSTANCES = process.env.MOATCHECK_INSTANCES;

export const bytesOf = (file) => readFileSync(join(INSTANCES, file));

export function median(values) {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

export function timed(work) {
  const started = performance.now();
  const result = work();
  return { result, milliseconds: performance.now() - started };
}

/** The median of each measurement. They take turns, so that a slow spell of the machine hits them all. */
export function inTurns(rounds, measurements) {
  const results = Array.from({ length: rounds }, () => measurements.map((measure) => measure()));
  return measurements.map((_, place) => median(results.map((round) => round[place])));
}

/** Prints a figure beside its target, and fails the run if it misses. */
export function report(what, figure, relation, target) {
  const met = relation === '≥' ? figure >= target : figure <= target;
  console.log(`${met ? 'met   ' : 'MISSED'} ${what}: ${figure.toFixed(2)} (target ${relation} ${target})`);
  if (!met) process.exitCode = 1;
}

export function detail(text) {
  console.log(`       ${text}`);
}
