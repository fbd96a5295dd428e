import { atMost, defineLaw, solveLp } from 'moatcheck';
export default defineLaw({
  id: 'cheapest-edge',
  async check({ edges }) {
    const costs = edges.map(([, , cost]) => cost);
    const { value } = await solveLp({
      minimize: { ...costs },
      separate: () => [{ terms: { ...costs.map(() => 1) }, atLeast: 1 }],
    });
    return atMost(value, costs[0]);
  },
});
