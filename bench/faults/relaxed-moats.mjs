import { growMoats } from '../../build/api/index.js';

/** The shares of the built-in `timed` or, without `lambda`, of `relaxed`. */
export const relaxedMoats =
  ({ lambda, epsilon }) =>
  (instance) =>
    growMoats(instance, { epsilon, ...(lambda && { deathTimes: (distance) => distance.mul(lambda) }) })
      .shares;

/** Neither is cross-monotonic. The search was tuned on them. */
export const RELAXED = {
  'relaxed-kls': relaxedMoats({ lambda: '1/2', epsilon: '1/10' }),
  'relaxed-akr': relaxedMoats({ epsilon: '1/10' }),
};
