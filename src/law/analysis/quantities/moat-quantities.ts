import { checkDual } from '../../../core/certificates/check-dual.ts';
import { checkForest } from '../../../core/certificates/check-forest.ts';
import { rankPairs } from '../../../core/certificates/rank-pairs.ts';
import { AKR_PANEL, KLS_PANEL } from '../panel-spec.ts';
import { confirmed, type Quantity, refute } from './quantity.ts';

export const deathTimes: Quantity = {
  name: 'deathTimes',
  panel: KLS_PANEL,
  isList: true,
  compute: async (analysis) => analysis.moatsOf('kls').deathTimes,
  certify: async ({ instance }, value) =>
    String(rankPairs(instance).deathTimes) === String(value) || refute('the distances are others'),
};

export const akrDual: Quantity = {
  name: 'akrDual',
  panel: AKR_PANEL,
  compute: async (analysis) => analysis.moatsOf('akr').total,
  certify: async ({ instance, akr }, value) => confirmed(value, checkDual(instance, 'undirected', akr.dual)),
};

export const akrForestCost: Quantity = {
  name: 'akrForestCost',
  panel: AKR_PANEL,
  compute: async (analysis) => analysis.instance.graph.costOf(analysis.moatsOf('akr').forest),
  certify: async ({ instance, akr }, value) => confirmed(value, checkForest(instance, akr.forest)),
};
