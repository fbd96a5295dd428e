//   moatcheck verify --laws examples/conjecture.ts
import { atMost, defineLaw } from 'moatcheck';

export default defineLaw({
  id: 'kls-recovers-three-quarters',
  check: async ({ optimum, totalShare }) =>
    atMost(['3/4 × opt', (await optimum()).mul('3/4')], ['the KLS total', await totalShare()]),
});
