import { kls, type MethodExport } from 'moatcheck';

/** Each player pays its own distance, divided by the number of players. */
export default {
  exact: true,
  // With more pairs, the shares can add up to less than half of the cost.
  maxPairs: 2,
  run(instance) {
    const distances = kls(instance).deathTimes.map((time) => time.mul(2));
    return distances.map((distance) => distance.div(distances.length));
  },
} satisfies MethodExport;
