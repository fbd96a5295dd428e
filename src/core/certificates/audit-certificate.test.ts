import { expect, test } from 'vitest';
import { instance, samples } from '../../../test/helpers.ts';
import { Analysis } from '../../law/analysis/analysis.ts';
import { solve } from '../../law/analysis/solve.ts';
import { certificateOf, parseCertificate } from '../../law/analysis/value-certificate.ts';
import { InputError } from '../support/errors.ts';
import { Random } from '../support/random.ts';
import { audit } from './audit-certificate.ts';

const fileFor = async (sample) => JSON.parse(certificateOf(await solve(sample, { withProofs: true })));

test('what solve certifies passes the audit', async () => {
  for (const sample of samples(80)) expect(audit(parseCertificate(await fileFor(sample)))).toEqual([]);
});

test.each([
  [
    (file) => {
      file.claims.lower = '3.01';
    },
    /claims.lower/,
  ],
  [
    (file) => {
      file.claims.upper = '2.99';
    },
    /claims.upper/,
  ],
  [
    (file) => {
      file.claims.undirectedCut = '3';
    },
    /claims.undirectedCut/,
  ],
  [(file) => delete file.liftedCut, /claims.liftedCut: the certificate has no proof/],
  [(file) => file.forest.pop(), /forest: .* does not join/],
  [
    (file) => {
      file.klsDual.values[0] = '9';
    },
    /klsDual/,
  ],
  [
    (file) => {
      file.akrDual.parents[0] = 0;
    },
    /akrDual/,
  ],
  [(file) => file.liftedCut.dual.cuts[0].vertices.push('nowhere'), /liftedCut.dual/],
  [(file) => file.undirectedCut.primal.edges.fill('0'), /undirectedCut.primal/],
])('a planted fault is named (%#)', async (damage, fault) => {
  const file = await fileFor(instance('a-b b-c c-d d-a', 'a-c b-d'));
  damage(file);
  expect(audit(parseCertificate(file)).join('\n')).toMatch(fault);
});

test('after any one change, a certificate that still passes still tells the truth', async () => {
  const random = Random.seeded(1);
  const leavesOf = (node) =>
    Object.entries(node).flatMap(([key, child]) =>
      typeof child === 'object' ? leavesOf(child) : [[node, key]],
    );
  const verdicts = new Set();
  for (const sample of samples(40, { vertices: 6 })) {
    const original = await fileFor(sample);
    for (let attempt = 0; attempt < 25; attempt++) {
      const file = structuredClone(original);
      const [parent, key] = random.pick(
        leavesOf(random.pick([file, file.instance, file.instance, file.claims])).concat([[file, 'version']]),
      );
      parent[key] = random.pick([0, 1, 2, '0', '1/2', '1000', 'a', 'b', 'c']);
      let certificate;
      try {
        certificate = parseCertificate(file);
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
        continue;
      }
      const passes = audit(certificate).length === 0;
      verdicts.add(passes);
      if (!passes) continue;
      const truth = new Analysis(certificate.instance);
      const { claims } = certificate;
      const optimum = await truth.optimum();
      expect(claims.lower.le(optimum) && claims.upper.ge(optimum)).toBe(true);
      expect([claims.undirectedCut, claims.liftedCut]).toEqual([
        await truth.undirectedCut(),
        await truth.liftedCut(),
      ]);
    }
  }
  expect(verdicts.size).toBe(2);
});
