import { expect, test } from 'vitest';
import { testLaw } from '../api/vitest.ts';
import { command, scratch } from '../test/helpers.ts';

// Theorem 1: opt_D ≤ opt_LC-D ≤ opt.

// The chain itself, on values whose primal and dual solutions both pass the checkers.
testLaw('bound-chain', { runs: 200 });
testLaw('undirected-strong-duality', { runs: 200 });
testLaw('lifted-strong-duality', { runs: 200 });

// Its proof: Lemma 2 turns a solution of (D) into one of (LC-D), and Lemma 1 a forest into one of (LC-P).
testLaw('symmetrised-dual-is-lifted', { runs: 200 });
testLaw('forest-gives-lifted-primal', { runs: 200 });
testLaw('integral-lifted-gives-forest', { runs: 200 });

// Lemma 4: on cliques the gap is 2 − 2/(k + 1).
testLaw('clique-gap');

// It is never larger, since the KLS forest costs at most twice the total less twice the latest death time.
testLaw('kls-forest-saves-last-death', { runs: 200 });
testLaw('lifted-gap-by-pairs', { runs: 200 });

test('with one pair, no law asks for a gap between the bounds or for a third terminal', async () => {
  const ids = 'bound-chain kls-within-lifted bidirected-exact-cases';
  const { stdout } = await command(scratch(), `verify ${ids} --pairs 1 --runs 40 --seed 1 --json`);
  expect(JSON.parse(stdout).laws.map(({ verdict }) => verdict)).toEqual(['held', 'held', 'held']);
});
