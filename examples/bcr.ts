// The bidirected cut relaxation of a tree instance: arcs of total value 1 leave every set that has a terminal
// and lacks the root. Try: moatcheck maximize optimum/bcr --laws examples/bcr.ts --domain rooted
import { defineQuantity, minimumCut, solveLp } from 'moatcheck';

export const bcr = defineQuantity({
  name: 'bcr',
  async compute({ edges, pairs }) {
    const arcs = edges.flatMap(([u, v, cost]) => [[u, v, cost] as const, [v, u, cost] as const]);
    const leaving = (set: string[]) =>
      arcs.flatMap(([u, v], arc) => (set.includes(u) && !set.includes(v) ? [[arc, 1]] : []));
    const { value } = await solveLp({
      minimize: Object.fromEntries(arcs.map(([, , cost], arc) => [arc, cost])),
      separate: (x) =>
        pairs.flat().flatMap((terminal) => {
          if (terminal === pairs[0][0]) return [];
          const { side } = minimumCut(
            arcs.map(([u, v], arc) => [u, v, x[arc]]),
            terminal,
            pairs[0][0],
          );
          return { terms: Object.fromEntries(leaving(side)), atLeast: 1 };
        }),
    });
    return value;
  },
});
