import { atMost, defineLaw } from 'moatcheck';
export default defineLaw({
  id: 'optimum-within-twice-kls',
  statement: 'The optimum is at most twice the KLS total.',
  instances: { domain: ['positive-costs'] },
  check: async ({ kls, optimum }) => atMost(await optimum(), kls.total.mul(2)),
});
