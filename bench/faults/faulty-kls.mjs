// A textbook KLS with a switch for each planted fault. With no fault it is correct.
import { Rational } from '../../build/api/index.js';

const { ZERO, ONE } = Rational;

function readEdges(instance, fault) {
  const readCost = (text) => {
    const cost = Rational.from(text);
    if (fault === 'costs-truncated') return Rational.of(cost.floor());
    if (fault === 'single-precision')
      return cost.isInteger ? Rational.of(BigInt(Math.fround(cost.toNumber()))) : cost;
    if (fault === 'zero-cost-read-as-one') return cost.isZero ? ONE : cost;
    return cost;
  };
  const edges = instance.edges.map(([u, v, cost], position) => ({ u, v, cost: readCost(cost), position }));
  const twins = (a) => (b) => (a.u === b.u && a.v === b.v) || (a.u === b.v && a.v === b.u);
  if (fault === 'last-parallel-edge-wins')
    return edges.filter((edge) => edges.findLast(twins(edge)) === edge);
  if (fault === 'first-parallel-edge-wins') return edges.filter((edge) => edges.find(twins(edge)) === edge);
  return edges;
}

function distance(edges, [s, t], fault) {
  if (fault === 'lone-pair-goes-round' && s === t) {
    const costs = edges.filter(({ u, v }) => u !== v && (u === s || v === s)).map(({ cost }) => cost.mul(2));
    return costs.reduce((a, b) => a.min(b), costs[0] ?? ZERO);
  }
  const arcs = edges.flatMap(({ u, v, cost }) => [
    [u, v, cost],
    [v, u, cost],
  ]);
  const labels = new Map([[s, { length: ZERO, hops: 0 }]]);
  const settled = new Set();
  for (;;) {
    const waiting = [...labels].filter(([vertex]) => !settled.has(vertex));
    if (waiting.length === 0) break;
    const [here, { length, hops }] = waiting.reduce((a, b) => (b[1].length.lt(a[1].length) ? b : a));
    settled.add(here);
    for (const [from, to, cost] of arcs) {
      if (from !== here || (fault === 'stale-distance' && labels.has(to))) continue;
      const through = fault === 'eight-edge-paths' && hops >= 8 ? length : length.add(cost);
      if (!settled.has(to) && !labels.get(to)?.length.le(through))
        labels.set(to, { length: through, hops: hops + 1 });
    }
  }
  if (fault === 'assumes-connected' && edges.some(({ u }) => !labels.has(u)))
    throw new Error('unreachable vertex');
  const { length } = labels.get(t);
  return fault === 'infinity-is-2^31' ? length.min(Rational.of(2 ** 31 - 1)) : length;
}

function deathTimes(edges, pairs, fault) {
  const times = pairs.map((pair) => distance(edges, pair, fault).div(2));
  if (fault === 'integer-halving')
    return times.map((time) => (time.mul(2).isInteger ? Rational.of(time.floor()) : time));
  if (fault === 'one-death-time-a-vertex')
    return pairs.map(([s]) => times[pairs.findLastIndex((pair) => pair.includes(s))]);
  return times;
}

function prune(tight, pairs, fault) {
  const isTerminal = (vertex) => pairs.flat().includes(vertex);
  const withoutLeaves = (edges) => {
    const isLeaf = (vertex) =>
      !isTerminal(vertex) && edges.filter(({ u, v }) => u === vertex || v === vertex).length === 1;
    return edges.filter(({ u, v }) => !isLeaf(u) && !isLeaf(v));
  };
  if (fault === 'no-pruning') return tight;
  if (fault === 'one-round-of-pruning') return withoutLeaves(tight);
  return tight.filter((edge) => {
    const side = new Set([edge.u]);
    for (const vertex of side) {
      for (const { u, v } of tight.filter((other) => other !== edge))
        if (u === vertex || v === vertex) side.add(u).add(v);
    }
    return pairs.some(([s, t]) => side.has(s) !== side.has(t));
  });
}

function payers(terminals, live, fault) {
  if (fault === 'dead-terminals-counted') return terminals.length;
  if (fault === 'pairs-counted-for-terminals') return new Set(live.map(({ player }) => player)).size;
  if (fault === 'shared-vertex-counted-once') return new Set(live.map(({ vertex }) => vertex)).size;
  if (fault === 'repeated-pair-counted-once')
    return new Set(live.map(({ vertex, mate }) => `${vertex} ${mate}`)).size;
  if (fault === 'eight-terminals-a-moat') return Math.min(8, live.length);
  return live.length;
}

export function faultyKls(instance, fault) {
  const { pairs } = instance;
  const edges = readEdges(instance, fault).map((edge) => ({ ...edge, slack: edge.cost, topRate: 0 }));
  const deaths = deathTimes(edges, pairs, fault);
  const terminals = pairs.flatMap(([s, t], player) => [
    { vertex: s, mate: t, player },
    { vertex: t, mate: s, player },
  ]);
  const parent = new Map();
  const moatOf = (vertex) => (parent.has(vertex) ? moatOf(parent.get(vertex)) : vertex);
  const shares = pairs.map(() => ZERO);
  const tight = [];
  const everGrew = new Set();
  const frozen = new Set();

  for (let now = ZERO; ;) {
    const isLive = ({ player, vertex, mate }) =>
      deaths[player].gt(now) && !(fault === 'stops-on-meeting' && moatOf(vertex) === moatOf(mate));
    const grows = (vertex) =>
      terminals.some((terminal) => moatOf(terminal.vertex) === moatOf(vertex) && isLive(terminal));
    let merged = 0;
    for (const edge of edges) {
      const isTight = fault === 'absolute-epsilon' ? edge.slack.lt('1e-9') : edge.slack.isZero;
      if (!isTight || edge.lost || moatOf(edge.u) === moatOf(edge.v)) continue;
      edge.lost =
        (fault === 'simultaneous-events-lost' && merged > 0 && !now.isZero) ||
        (fault === 'zero-cost-edges-skipped' && edge.cost.isZero) ||
        (fault === 'deaths-before-edges' && !now.isZero && !grows(edge.u) && !grows(edge.v)) ||
        (fault === 'sixteen-merges' && tight.length === 16);
      if (edge.lost) continue;
      parent.set(moatOf(edge.u), moatOf(edge.v));
      tight.push(edge);
      merged++;
    }
    const live = terminals.filter(isLive);
    if (live.length === 0) break;

    const growing = new Set(live.map(({ vertex }) => moatOf(vertex)));
    const speedAt = (vertex) => {
      if (growing.has(moatOf(vertex))) everGrew.add(vertex);
      else if (everGrew.has(vertex) && fault === 'dead-moat-never-regrows') frozen.add(vertex);
      return Number(growing.has(moatOf(vertex)) && !frozen.has(vertex));
    };
    const moving = edges.flatMap((edge) => {
      const rate = speedAt(edge.u) + speedAt(edge.v);
      edge.topRate = fault === 'stale-heap-entry' ? Math.max(edge.topRate, rate) : rate;
      return !edge.lost && edge.topRate > 0 && moatOf(edge.u) !== moatOf(edge.v) ? [edge] : [];
    });
    const step = [
      ...moving.map(({ slack, topRate }) => slack.div(topRate)),
      ...live.map(({ player }) => deaths[player].sub(now)),
    ].reduce((a, b) => a.min(b));
    for (const edge of moving) edge.slack = edge.slack.sub(step.mul(edge.topRate));
    for (const { vertex, player } of live) {
      const inMoat = (terminal) => moatOf(terminal.vertex) === moatOf(vertex);
      shares[player] = shares[player].add(
        step.div(payers(terminals.filter(inMoat), live.filter(inMoat), fault)),
      );
    }
    now = now.add(step);
  }
  const loops = fault === 'tight-loops-kept' ? edges.filter(({ u, v, cost }) => u === v && cost.isZero) : [];
  return { shares, forest: [...prune(tight, pairs, fault), ...loops].map(({ position }) => position) };
}
