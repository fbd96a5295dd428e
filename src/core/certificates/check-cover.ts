// The checker of a covering of the costs. It knows nothing of rays: each claim rests on multipliers, which it adds up.

/** terms · (1, costs) ≥ 0, or > 0 if strict. The costs are non-negative. */
export interface Inequality {
  readonly terms: readonly bigint[];
  readonly strict: boolean;
}

export function opposite({ terms, strict }: Inequality): Inequality {
  return { terms: terms.map((term) => -term), strict: !strict };
}

/** The point is (1, costs) times a positive number. */
export function holdsAt({ terms, strict }: Inequality, point: readonly bigint[]): boolean {
  const value = terms.reduce((total, term, place) => total + term * point[place], 0n);
  return strict ? value > 0n : value >= 0n;
}

/**
 * Accepts multipliers which show that no costs satisfy all the inequalities (Motzkin): their sum gives every cost a
 * coefficient of at most 0, and still demands more than its constant gives.
 */
export function showsEmpty(inequalities: readonly Inequality[], multipliers: readonly bigint[]): boolean {
  if (multipliers.length !== inequalities.length || multipliers.some((multiplier) => multiplier < 0n))
    return false;
  const [constant, ...coefficients] = inequalities[0].terms.map((_, place) =>
    inequalities.reduce((total, { terms }, row) => total + multipliers[row] * terms[place], 0n),
  );
  const strict = inequalities.some((inequality, row) => inequality.strict && multipliers[row] > 0n);
  return coefficients.every((coefficient) => coefficient <= 0n) && (strict ? constant <= 0n : constant < 0n);
}
