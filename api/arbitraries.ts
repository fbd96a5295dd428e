export type { InstanceOptions } from '../arbitraries/instances.ts';
export { instances, pairSets, weightedGraphs } from '../arbitraries/json-forms.ts';
export { nestedCoalitions, relabellings } from '../arbitraries/selections.ts';
