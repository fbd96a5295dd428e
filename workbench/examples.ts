import type { Point } from '../src/view/drawing/geometry.ts';
import { BLANK, type State, WHOLE } from './state.ts';

type Rest = Partial<Omit<State, 'board' | 'layout'>>;

/** Edges are written as "ab3/2", and pairs as "ab". */
function example(places: Record<string, Point>, edges: string, pairs: string, rest: Rest): State {
  const vertices = Object.keys(places);
  const words = (text: string) => text.split(' ').filter(Boolean);
  const endsOf = (word: string): [number, number] => [vertices.indexOf(word[0]), vertices.indexOf(word[1])];
  return {
    ...BLANK,
    board: {
      vertices,
      edges: words(edges).map((word) => [...endsOf(word), word.slice(2)]),
      pairs: words(pairs).map(endsOf),
    },
    layout: { width: 460, height: 280, places: Object.values(places) },
    ...rest,
  };
}

const SQUARE = { a: [140, 50], b: [320, 50], c: [320, 230], d: [140, 230] } as const;
const BRIDGE = {
  a: [60, 55],
  b: [400, 55],
  c: [60, 225],
  d: [400, 225],
  e: [165, 140],
  f: [295, 140],
} as const;
const BRIDGE_EDGES = 'ab6 cd5 ae1 ce1 ef4 bf1 df1';

/** The page opens on the first. */
export const EXAMPLES: Readonly<Record<string, State>> = {
  'Two pairs and a bridge': example(BRIDGE, BRIDGE_EDGES, 'ab cd', {
    claim: 'optimum <= 4/3 * totalShare',
    plot: { edge: 4, upTo: '8', quantities: ['totalShare', 'forestCost', 'optimum'] },
  }),
  'AKR is not cross-monotonic': example(
    { a: [50, 140], c: [210, 140], b: [310, 140], d: [410, 140] },
    'ac2 bc1 bd1',
    'ac bc cd',
    {
      rule: 'akr',
      claim: 'share(0) <= share(0, [0, 2])',
      sides: [{ ...WHOLE, absent: [1] }, WHOLE],
      plot: { edge: 0, upTo: '4', quantities: ['share(0)', 'share(0, [0, 2])'] },
    },
  ),
  'The square: KLS exceeds opt_D': example(SQUARE, 'ab1 bc1 cd1 da1', 'ac bd', {
    claim: 'totalShare <= undirectedCut',
    sides: [WHOLE, { ...WHOLE, shown: 'undirected' }],
    plot: { edge: 0, upTo: '4', quantities: ['totalShare', 'undirectedCut', 'liftedCut', 'optimum'] },
  }),
  'The clique: a gap of the lifted LP': example(
    { a: [230, 45], b: [345, 120], c: [300, 240], d: [160, 240], e: [115, 120] },
    'ab1 ac1 ad1 ae1 bc1 bd1 be1 cd1 ce1 de1',
    'ab ac ad ae',
    {
      claim: 'optimum <= 3/2 * liftedCut',
      sides: [
        { ...WHOLE, shown: 'lifted' },
        { ...WHOLE, shown: 'optimum' },
      ],
    },
  ),
  'A rule of one’s own': example(BRIDGE, BRIDGE_EDGES, 'ab cd', {
    rule: 'death = max(distance / 2, a * longest)',
    params: { a: '1/4' },
    claim: 'share(0) <= share(0, [0])',
  }),
  'An empty board': example({}, '', '', {}),
};
