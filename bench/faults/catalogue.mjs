const path = (length) => Array.from({ length }, (_, index) => `${index}-${index + 1}`).join(' ');

/**
 * Each fault, the first law that shows it, and a small witness. The benchmark confirms
 * each witness, and takes as the smallest known the least of it and of all that either tool finds.
 */
export const FAULTS = [
  ['simultaneous-events-lost', 'same-as-reference', 'a-b a-c', 'a-b a-c b-c'],
  ['deaths-before-edges', 'forest-feasible', 'a-b', 'a-b'],
  ['stale-heap-entry', 'same-as-reference', 'a-c:2 b-d:2 c-d', 'a-b c-d'],
  ['stale-distance', 'same-as-reference', 'a-b:2 a-b', 'a-b'],
  ['dead-terminals-counted', 'same-as-reference', 'a-b', 'a-b a-a'],
  ['dead-moat-never-regrows', 'same-as-reference', 'a-b b-c:3 a-d:6', 'a-b c-d'],
  ['pairs-counted-for-terminals', 'same-as-reference', 'a-b a-c', 'a-b b-c'],
  ['stops-on-meeting', 'same-as-reference', 'a-b a-c', 'a-b b-c'],
  ['shared-vertex-counted-once', 'same-as-reference', 'a-b', 'a-b a-b'],
  ['repeated-pair-counted-once', 'same-as-reference', 'a-b', 'a-b a-b'],
  ['one-death-time-a-vertex', 'same-as-reference', 'a-b', 'a-b a-a'],
  ['first-parallel-edge-wins', 'same-as-reference', 'a-b:2 a-b', 'a-b'],
  ['last-parallel-edge-wins', 'same-as-reference', 'a-b a-b:2', 'a-b'],
  ['zero-cost-edges-skipped', 'same-as-reference', 'a-b:0 b-c', 'a-c b-c'],
  ['zero-cost-read-as-one', 'same-as-reference', 'a-b:0', 'a-b'],
  ['tight-loops-kept', 'forest-feasible', 'a-a:0', ''],
  ['lone-pair-goes-round', 'same-as-reference', 'a-b', 'a-a'],
  ['absolute-epsilon', 'same-as-reference', 'a-b:1/1000000000000', 'a-b'],
  ['single-precision', 'same-as-reference', 'a-b:16777217', 'a-b'],
  ['costs-truncated', 'same-as-reference', 'a-b:1/2', 'a-b'],
  ['integer-halving', 'same-as-reference', 'a-b', 'a-b'],
  ['infinity-is-2^31', 'same-as-reference', 'a-b:3000000000', 'a-b'],
  ['eight-terminals-a-moat', 'same-as-reference', 'a-b', 'a-b a-b a-b a-b a-b a-b a-b a-b a-b'],
  ['eight-edge-paths', 'same-as-reference', path(9), '0-9'],
  ['sixteen-merges', 'forest-feasible', path(17), '0-17'],
  ['assumes-connected', 'method-answers', 'a-a', 'b-b'],
  ['no-pruning', 'cost-recovery', 'a-b:2 a-c a-d a-e', 'a-b'],
  ['one-round-of-pruning', 'cost-recovery', 'a-b:2 a-c c-d:0 a-e e-f:0 a-g g-h:0', 'a-b'],
];
