import { Rational } from '../core/exact/rational.ts';
import type { Instance } from '../core/instance/instance.ts';
import { type Step, textbookRun } from '../core/reference/textbook-moats.ts';
import { InputError } from '../core/support/errors.ts';
import { groupBy, range } from '../core/support/lists.ts';
import type { SavedMoats } from '../law/method/method.ts';
import { paymentsIn } from '../law/rule/answer.ts';

/** A cut that is raised through one phase. */
export interface Moat {
  readonly vertices: readonly number[];
  /** It grows by this much for each unit of time. */
  readonly speed: Rational;
  /** It has no live terminal, and nobody pays for this growth. */
  readonly onBudget: boolean;
}

export interface Phase {
  readonly from: Rational;
  readonly to: Rational;
  /** The edges that went tight, and the players that retired, at the time `from`. */
  readonly tightEdges: readonly number[];
  readonly retired: readonly number[];
  /** The vertices of each moat whose budget ran out then. */
  readonly spent: readonly (readonly number[])[];
  /** The moats that grow until `to`. */
  readonly growing: readonly Moat[];
}

export function inRisingOrder(times: readonly Rational[]): Rational[] {
  return times
    .toSorted((a, b) => a.compare(b))
    .filter((time, index, sorted) => index === 0 || !time.eq(sorted[index - 1]));
}

/** A run of moat growing, as it is drawn and told. */
export interface Growth {
  /** Whether a pair stops when its terminals meet, and not at a death time. */
  readonly untilMeeting: boolean;
  readonly shares: readonly Rational[];
  /** Whether some moat grows on its budget. */
  readonly hasBudget: boolean;
  readonly phases: readonly Phase[];
  paidBy(time: Rational): readonly Rational[];
}

const parsed = (texts: readonly string[]) => texts.map((text) => Rational.parse(text));

/** Grows moats by a rule, as phases between events; the last has length 0. It suits small instances only. */
export function regrown(instance: Instance, saved: SavedMoats): Growth {
  const deathTimes = saved.deathTimes && parsed(saved.deathTimes);
  const speeds = saved.speeds && parsed(saved.speeds);
  const speedOf = speeds && ((live: number) => speeds.at(live - 1) ?? Rational.ONE);
  const run = textbookRun(instance, { deathTimes, epsilon: Rational.parse(saved.epsilon), speedOf });
  const ends: Rational[] = [];
  for (const { length } of run.steps) ends.push(length.add(ends.at(-1) ?? 0));
  const times = inRisingOrder([Rational.ZERO, ...ends]);
  // One leads from each time to the next.
  const lasting = run.steps.filter(({ length }) => !length.isZero);
  const growing = lasting.map(growingIn);

  const phases = times.map((from, index): Phase => {
    const now = growing[index] ?? [];
    const tightEdges = run.steps.flatMap(({ edge }, step) => (ends[step].eq(from) ? (edge ?? []) : []));
    const hasStopped = ({ vertices, onBudget }: Moat) =>
      onBudget && !now.some((moat) => moat.vertices.includes(vertices[0]));
    const stopped = index < lasting.length ? (growing[index - 1] ?? []).filter(hasStopped) : [];
    return {
      from,
      to: times[index + 1] ?? from,
      tightEdges,
      retired: instance.players.filter((player) => run.deathTimes[player].eq(from)),
      spent: stopped.map(({ vertices }) => vertices),
      growing: now,
    };
  });
  const hasBudget = growing.flat().some(({ onBudget }) => onBudget);

  const paid = saved.paid?.map(parsed) ?? paymentsIn(run);
  if (paid.length !== times.length)
    throw new InputError('moats.paid: it needs one list for the start and one for each time with an event');
  const shares = paid[lasting.length];
  const paidBy = (time: Rational) => {
    const index = lasting.findIndex((_, own) => time.lt(times[own + 1]));
    if (index < 0) return shares;
    const part = time.sub(times[index]).div(lasting[index].length);
    return paid[index].map((share, player) => share.add(paid[index + 1][player].sub(share).mul(part)));
  };
  return { untilMeeting: !deathTimes, shares, hasBudget, phases, paidBy };
}

function growingIn({ moatOf, terminals, speeds, spending }: Step): Moat[] {
  return [...groupBy(range(moatOf.length), (vertex) => moatOf[vertex])]
    .filter(([moat]) => terminals[moat] > 0 || spending.includes(moat))
    .map(([moat, vertices]) => ({ vertices, speed: speeds[moat], onBudget: terminals[moat] === 0 }));
}
