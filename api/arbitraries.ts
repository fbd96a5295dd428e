import * as z from 'zod';
import { graphs as anyGraphs } from '../arbitraries/generate/graphs.ts';
import { INSTANCE_OPTIONS } from '../arbitraries/generate/instances.ts';
import * as json from '../arbitraries/generate/json-forms.ts';
import * as selections from '../arbitraries/generate/selections.ts';
import { pairOrders as anyOrder } from '../arbitraries/inputs/pair-orders.ts';
import * as amounts from '../arbitraries/inputs/per-pair-or-edge.ts';
import { listOf, optionsWith, strict } from '../src/formats/strict.ts';

export type { InstanceOptions } from '../arbitraries/generate/instances.ts';

const { pairs, ...GRAPH_OPTIONS } = INSTANCE_OPTIONS;
const options = optionsWith(INSTANCE_OPTIONS);

export const instances = strict('instances', { options }, json.instances);
export const graphs = strict('graphs', { options }, anyGraphs);
export const weightedGraphs = strict(
  'weightedGraphs',
  { options: optionsWith(GRAPH_OPTIONS) },
  json.weightedGraphs,
);
export const pairSets = strict(
  'pairSets',
  { edges: z.array(z.unknown()), mostPairs: pairs.optional() },
  json.pairSets,
);
export const nestedCoalitions = strict(
  'nestedCoalitions',
  { playerCount: z.int().min(2) },
  selections.nestedCoalitions,
);
export const relabellings = strict(
  'relabellings',
  { vertices: listOf(z.union([z.string(), z.int().transform(String)])) },
  selections.relabellings,
);
export const perPair = strict('perPair', {}, amounts.perPair);
export const perEdge = strict('perEdge', {}, amounts.perEdge);
export const pairOrders = strict('pairOrders', {}, anyOrder);
