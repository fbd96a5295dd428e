import * as z from 'zod';
import { checkDual as ofDual } from '../src/core/certificates/check-dual.ts';
import { checkForest as ofForest } from '../src/core/certificates/check-forest.ts';
import { checkPrimal as ofPrimal } from '../src/core/certificates/check-primal.ts';
import { anInstance, aRational, listOf, objectWith, strict } from '../src/formats/strict.ts';

// The schemas ask only for the shape. Whether a number is in range is the checker's verdict.

const numbers = listOf(z.number());
const values = listOf(aRational);
const PROGRAMME = { instance: anInstance, relaxation: z.enum(['undirected', 'lifted']) };

const dual = z.discriminatedUnion('form', [
  z.strictObject({
    form: z.literal('cuts'),
    cuts: listOf(objectWith({ vertices: numbers, value: aRational })),
  }),
  z.strictObject({ form: z.literal('tree'), parents: numbers, values }),
]);

export const checkForest = strict('checkForest', { instance: anInstance, forest: numbers }, ofForest);
export const checkDual = strict('checkDual', { ...PROGRAMME, dual }, ofDual);
export const checkPrimal = strict(
  'checkPrimal',
  { ...PROGRAMME, primal: objectWith({ edges: values, terminals: values }) },
  ofPrimal,
);
