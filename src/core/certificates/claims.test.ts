import { expect, test } from 'vitest';
import { cuts, exact, instance } from '../../../test/notation.ts';
import { Rational } from '../exact/rational.ts';
import { audit } from './audit-certificate.ts';
import { checkDual } from './check-dual.ts';
import { checkPrimal } from './check-primal.ts';

const primal = (edge, terminals = []) => ({
  edges: exact([edge, edge, edge, edge]),
  terminals: exact(terminals),
});
const lone = [0, 1, 2, 3].map((vertex) => [[vertex], '1/2']);
const whole = [[0, 1, 2, 3], '1/2'];
const negative = cuts([[0], -1]);

/** Lemma 3's witness: opt_D = 2, and opt_LC-D = opt = 3. */
const undirectedCut = { primal: primal('1/2'), dual: cuts(...lone) };
const liftedCut = {
  primal: primal('1/4', ['1/2', '1/2', '1/2', '1/2']),
  dual: cuts([[0], 1], [[2], 1], [[0, 1, 2, 3], 1]),
};

function faultsOf(claims, parts) {
  const claimed = Object.entries({ lower: 2, upper: 3, ...claims });
  const square = instance('a-b b-c c-d d-a', 'a-c b-d');
  const programme = (relaxation) => {
    const proof = parts[`${relaxation}Cut`];
    const judged = proof && {
      primal: checkPrimal(square, relaxation, proof.primal),
      dual: checkDual(square, relaxation, proof.dual),
    };
    return { name: `${relaxation}Cut`, judged };
  };
  return audit({
    instance: square,
    programmes: ['undirected', 'lifted'].map(programme),
    claims: Object.fromEntries(claimed.map(([name, value]) => [name, Rational.from(value)])),
    forest: [0, 1, 2],
    klsDual: cuts(...lone, whole),
    akrDual: cuts(...lone),
    ...parts,
  });
}

const isNegative = 'the set {a} carries -1, which is negative';
const gap = (claim, dual, value) =>
  `claims.undirectedCut: it is ${claim}, but the dual has the value ${dual} and the primal ${value}`;

// prettier-ignore
test.each([
  [{ lower: '5/2' }, {}, []],
  [{ lower: 3, undirectedCut: 2, liftedCut: 3 }, { undirectedCut, liftedCut }, []],
  [{ lower: 3 }, { liftedCut }, []],
  [{ lower: 3 }, {}, ['claims.lower: it is 3, but the best dual has the value 5/2']],
  [{ upper: '2.99' }, {}, ['claims.upper: it is 299/100, but the forest costs 3']],
  [{}, { forest: [0, 1] }, ['forest: the forest does not join player 1 = (b, d)']],
  [{ lower: '5/2' }, { klsDual: negative }, [`klsDual: ${isNegative}`]],
  [{}, { akrDual: cuts(whole) }, ['akrDual: the set {a, b, c, d} carries 1/2 but separates no pair']],
  [{ liftedCut: 3 }, {}, ['claims.liftedCut: the certificate has no proof of it']],
  [{ undirectedCut: 4 }, { undirectedCut: { ...undirectedCut, primal: primal(1) } }, [gap(4, 2, 4)]],
  [{ undirectedCut: 2 }, { undirectedCut: { ...undirectedCut, primal: primal(1) } }, [gap(2, 2, 4)]],
  [{ undirectedCut: 2 }, { undirectedCut: { ...undirectedCut, dual: cuts() } }, [gap(2, 0, 2)]],
  [{ undirectedCut: 2 }, { undirectedCut: { ...undirectedCut, dual: negative } }, [`undirectedCut.dual: ${isNegative}`]],
  [{ undirectedCut: 2 }, { undirectedCut: { ...undirectedCut, primal: primal(-1) } }, ['undirectedCut.primal: the solution has a negative value']],
])('the claims %j (%#)', (claims, parts, faults) => expect(faultsOf(claims, parts)).toEqual(faults));
