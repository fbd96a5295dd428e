import type { Rational } from '../exact/rational.ts';
import type { Instance } from '../instance/instance.ts';
import { checkDual } from './check-dual.ts';
import { checkForest } from './check-forest.ts';
import type { Dual, Judgement } from './solutions.ts';

export interface Claims {
  /** lower ≤ opt ≤ upper. */
  readonly lower: Rational;
  readonly upper: Rational;
  readonly [programme: string]: Rational | undefined;
}

export interface Certificate {
  readonly instance: Instance;
  readonly claims: Claims;
  readonly forest: readonly number[];
  /** A solution of (LC-D), and one of (D). */
  readonly klsDual: Dual;
  readonly akrDual: Dual;
  /** Relaxations of the problem, with what their checkers say of the solutions that the certificate has. */
  readonly programmes: readonly { name: string; judged?: { primal: Judgement; dual: Judgement } }[];
}

/** Everything that is wrong with a certificate. If nothing is, its claims are proved. */
export function audit(certificate: Certificate): string[] {
  const { instance, claims } = certificate;
  const faults: string[] = [];
  const valueOf = (part: string, judgement: Judgement) => {
    if (!judgement.valid) faults.push(`${part}: ${judgement.reason}`);
    return judgement.valid ? judgement.value : undefined;
  };

  const cost = valueOf('forest', checkForest(instance, certificate.forest));
  if (cost?.gt(claims.upper))
    faults.push(`claims.upper: it is ${claims.upper}, but the forest costs ${cost}`);

  // Every feasible dual is at most opt: that of (D) by weak duality, and that of (LC-D) by Lemma 1.
  const duals = [
    valueOf('klsDual', checkDual(instance, 'lifted', certificate.klsDual)),
    valueOf('akrDual', checkDual(instance, 'undirected', certificate.akrDual)),
  ];
  for (const { name, judged: proof } of certificate.programmes) {
    const claim = claims[name];
    if (claim && !proof) faults.push(`claims.${name}: the certificate has no proof of it`);
    if (!proof) continue;
    const primal = valueOf(`${name}.primal`, proof.primal);
    const dual = valueOf(`${name}.dual`, proof.dual);
    duals.push(dual);
    if (claim && primal && dual && !(claim.eq(primal) && claim.eq(dual))) {
      faults.push(
        `claims.${name}: it is ${claim}, but the dual has the value ${dual} and the primal ${primal}`,
      );
    }
  }
  const values = duals.filter((value) => value !== undefined);
  if (values.length === duals.length && values.every((value) => value.lt(claims.lower))) {
    const best = values.reduce((most, value) => most.max(value));
    faults.push(`claims.lower: it is ${claims.lower}, but the best dual has the value ${best}`);
  }
  return faults;
}
