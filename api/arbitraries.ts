export { graphs } from '../arbitraries/generate/graphs.ts';
export type { InstanceOptions } from '../arbitraries/generate/instances.ts';
export { instances, pairSets, weightedGraphs } from '../arbitraries/generate/json-forms.ts';
export { nestedCoalitions, relabellings } from '../arbitraries/generate/selections.ts';
export { perEdge, perPair } from '../arbitraries/inputs/per-pair-or-edge.ts';
export { pairOrders } from '../arbitraries/inputs/pair-orders.ts';
