import { match } from 'ts-pattern';
import type { Rational } from '../exact/rational.ts';
import { bestBalance } from '../sharing/best-balance.ts';
import { Deadline } from '../support/deadline.ts';
import type { Analysis } from './analysis.ts';

/** The quantities that are one number, and so may stand in an expression. */
export const NUMBERS = [
  'totalShare',
  'forestCost',
  'akrDual',
  'akrForestCost',
  'undirectedCut',
  'liftedCut',
  'optimum',
  'bestBalance',
] as const;
export const QUANTITIES = ['deathTimes', 'shares', 'forest', ...NUMBERS] as const;

export type NumberName = (typeof NUMBERS)[number];
export type QuantityName = (typeof QUANTITIES)[number];
export type QuantityValue = Rational | readonly Rational[] | readonly number[];

/** `totalShare` and `forestCost` are those of the method under test. */
export async function numberOf(name: NumberName, analysis: Analysis): Promise<Rational> {
  return match(name)
    .with('totalShare', () => analysis.totalShare())
    .with('forestCost', () => analysis.forestCost())
    .with('akrDual', () => analysis.akr.total)
    .with('akrForestCost', () => analysis.instance.graph.costOf(analysis.akr.forest))
    .with('undirectedCut', () => analysis.undirectedCut())
    .with('liftedCut', () => analysis.liftedCut())
    .with('optimum', () => analysis.optimum())
    .with('bestBalance', () => bestBalance(analysis.instance, Deadline.in(analysis.setting.secondsPerValue)))
    .exhaustive();
}

/** A quantity of `solve`, where the method is KLS. Its total needs no shares, which can be very long. */
export async function quantityOf(name: QuantityName, analysis: Analysis): Promise<QuantityValue> {
  return match(name)
    .with('deathTimes', () => analysis.kls.deathTimes)
    .with('shares', () => analysis.kls.shares)
    .with('forest', () => analysis.kls.forest)
    .with('totalShare', () => analysis.kls.total)
    .with('forestCost', () => analysis.instance.graph.costOf(analysis.kls.forest))
    .otherwise((number) => numberOf(number, analysis));
}
