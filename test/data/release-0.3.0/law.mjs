import { atMost, defineLaw } from 'moatcheck';
export default defineLaw({
  id: 'total-within-optimum',
  check: async ({ totalShare, optimum }) => atMost(await totalShare(), await optimum()),
});
