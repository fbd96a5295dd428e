import { expect, test } from 'vitest';
import { instance, verdict } from '../../../test/notation.ts';
import { checkForest } from './check-forest.ts';

const square = instance('a-b b-c c-d d-a e-a:1/2', 'a-c b-d');

test.each([
  [[0, 1, 2], '3'],
  [[0, 1, 2, 4], '7/2'],
  [[0, 1, 5], 'unknown-edge: the forest names edge 5, which the instance does not have'],
  [[0, 1, -1], 'unknown-edge: the forest names edge -1, which the instance does not have'],
  [[0, 1, 0.5], 'unknown-edge: the forest names edge 0.5, which the instance does not have'],
  [[0, 1, 2, 2], 'repeated-edge: the forest lists edge 2 = c-d twice'],
  [[0, 1, 2, 3], 'cycle: edge 3 = d-a closes a cycle in the forest'],
  [[0, 1], 'pair-apart: the forest does not join player 1 = (b, d)'],
  [[1, 2], 'pair-apart: the forest does not join player 0 = (a, c)'],
])('the forest %j: %s', (forest, expected) => expect(verdict(checkForest(square, forest))).toBe(expected));
