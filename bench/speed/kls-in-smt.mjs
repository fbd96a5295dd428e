// "opt ≤ ratio · the KLS total" on rooted instances, in SMT-LIB. `unsat` means that the claim holds.
// Point 0 is the root. Each round grows the moats to the next event, and takes all that is then due.
import { range, subsetsOf } from '../../build/src/core/support/lists.js';

const call = (name, ...parts) => `(${name} ${parts.join(' ')})`;

export function klsInSmt(pairs, ratio) {
  const lines = ['(set-logic QF_LRA)'];
  const declare = (name, sort) => {
    lines.push(call('declare-const', name, sort));
    return name;
  };
  const require = (formula) => lines.push(call('assert', formula));
  const points = range(pairs + 1);
  const links = [...subsetsOf(pairs + 1, 2)];
  const d = (u, v) => `d_${Math.min(u, v)}_${Math.max(u, v)}`;
  for (const [u, v] of links) require(call('>', declare(d(u, v), 'Real'), 0));
  for (const [u, v] of links) {
    for (const w of points) if (w !== u && w !== v) require(call('<=', d(u, v), call('+', d(u, w), d(w, v))));
  }
  // The players are alike, so they die in their order.
  for (const v of points.slice(2)) require(call('<=', d(0, v - 1), d(0, v)));

  // One round for each merge and each death. `joined` is the partition during the round.
  const death = (v) => call('*', 0.5, d(0, v === 0 ? pairs : v));
  let joined = (u, v) => String(u === v);
  let radius = () => '0';
  let now = '0';
  const growth = [];
  for (const round of range(2 * pairs)) {
    const before = { joined, radius, now };
    const isLive = (v) => call('<', before.now, death(v));
    const grows = points.map((u) => declare(`grows_${round}_${u}`, 'Bool'));
    for (const u of points)
      require(
        call('=', grows[u], call('or', ...points.map((v) => call('and', before.joined(u, v), isLive(v))))),
      );
    now = declare(`time_${round}`, 'Real');
    const wait = call('-', now, before.now);
    require(call('>=', wait, 0));
    radius = (u) => `radius_${round}_${u}`;
    for (const u of points)
      require(
        call('=', declare(radius(u), 'Real'), call('+', before.radius(u), call('ite', grows[u], wait, 0))),
      );
    const reach = ([u, v]) => call('+', radius(u), radius(v));
    const isTight = (link) => call('>=', reach(link), d(...link));
    for (const link of links)
      require(call('or', before.joined(...link), call('<=', reach(link), d(...link))));
    for (const v of points) require(call('=>', isLive(v), call('<=', now, death(v))));
    const meetings = links.map((link) => call('and', call('not', before.joined(...link)), isTight(link)));
    const deaths = points.map((v) => call('and', isLive(v), call('>=', now, death(v))));
    require(call('ite', isLive(0), call('or', ...meetings, ...deaths), call('=', now, before.now)));
    // Each growing moat counts once, at its least point.
    for (const u of points) {
      const isLeast = range(u).map((v) => call('not', before.joined(u, v)));
      growth.push(call('ite', call('and', 'true', grows[u], ...isLeast), wait, 0));
    }
    // Warshall's closure of the tight links.
    joined = (u, v) => (u === v ? 'true' : isTight([u, v]));
    for (const via of points) {
      const shorter = joined;
      const name = (u, v) => `joined_${round}_${via}_${Math.min(u, v)}_${Math.max(u, v)}`;
      for (const [u, v] of links)
        require(
          call(
            '=',
            declare(name(u, v), 'Bool'),
            call('or', shorter(u, v), call('and', shorter(u, via), shorter(via, v))),
          ),
        );
      joined = (u, v) => (u === v ? 'true' : name(u, v));
    }
  }

  // The claim fails if every spanning tree is too dear.
  const bound = declare('bound', 'Real');
  require(call('=', bound, call('*', call('/', ...ratio), call('+', ...growth))));
  for (const chosen of subsetsOf(links.length, pairs)) {
    const tree = chosen.map((place) => links[place]);
    const reached = new Set([0]);
    for (const link of points.flatMap(() => tree))
      if (link.some((end) => reached.has(end))) link.forEach((end) => reached.add(end));
    if (reached.size === points.length)
      require(call('>', call('+', 0, ...tree.map((link) => d(...link))), bound));
  }
  return [...lines, '(check-sat)'].join('\n');
}
