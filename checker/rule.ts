import { always, type Case, demandNoConstant, ExpressionReader, extreme } from './expression.ts';
import { quote, readable } from './faults.ts';
import { commonMultiple, Form, UNIT } from './form.ts';
import { range } from './lists.ts';

/** The lines for which the four methods stand. */
export const RULES = {
  kls: 'death = distance / 2',
  akr: 'speed = 1',
  timed: 'death = lambda * distance; budget = epsilon',
  relaxed: 'budget = epsilon',
};

const ONE = Form.constant(1n);
const RESERVED = 'death speed budget split distance longest shortest live rank min max'.split(' ');

/** The numerators of these constants, over their least common denominator. */
function inProportion(constants: readonly Form[]): bigint[] {
  const common = constants.reduce((multiple, { denominator }) => commonMultiple(multiple, denominator), 1n);
  return constants.map((constant) => constant.numerator(UNIT) * (common / constant.denominator));
}

const isNonNegative = ({ numerators }: Form) => numerators.every((numerator) => numerator > 0n);

/** A rule of moat growing. It is refused unless it is legal for every moat that so many pairs can make. */
export class Rule {
  /** In proportion, for each number of live terminals. The first is the rate 1, at which a budget is spent. */
  readonly speeds: readonly bigint[];
  /** In proportion, for each number of live terminals, and for each rank from 1. */
  readonly weights: readonly (readonly bigint[])[];
  readonly budget: Form;
  /** Whether its shares may depend on how tied pairs rank. */
  readonly ranksTies: boolean;
  readonly needsRanking: boolean;
  /** Whether every share is sure to be positive where every distance is. */
  readonly chargesEveryone: boolean;
  private readonly fields = new Map<string, string>();

  constructor(
    /** What the step `grow` calls it. */
    readonly name: string,
    readonly text: string,
    readonly params: ReadonlyMap<string, Form>,
    pairs: number,
  ) {
    for (const part of text.split(';')) {
      const match = /^ *(death|speed|budget|split) *=([ -~]*)$/.exec(part);
      readable(match !== null && !this.fields.has(match[1]), `${quote(part)} is no further field of a rule`);
      this.fields.set(match[1], match[2]);
    }
    const words: readonly string[] = text.match(/\w+/g) ?? [];
    const fits = [...params.keys()].every(
      (key) => /^[a-z]/i.test(key) && words.includes(key) && !RESERVED.includes(key),
    );
    readable(fits, '"params" does not fit the method');
    this.ranksTies = words.includes('rank');
    this.needsRanking = this.ranksTies || words.includes('longest') || words.includes('shortest');

    const counts = range(2 * pairs + 1);
    this.speeds = inProportion(counts.map((live) => (live > 0 ? this.constant('speed', { live }) : ONE)));
    readable(
      this.speeds.every((speed) => speed > 0n),
      'a speed of the rule is not positive',
    );
    this.budget = this.fields.has('budget') ? this.constant('budget', {}) : Form.ZERO;
    readable(isNonNegative(this.budget), 'the budget of the rule is negative');
    this.weights = counts.map((live) => this.weightsFor(live, Math.min(live, pairs)));
    const times = this.fields.has('death') ? this.deathTimes(Form.of(0), Form.of(1), Form.of(2)) : [];
    demandNoConstant(times);
    // A terminal that is alone pays for its moat, whatever the weights.
    this.chargesEveryone = times.every(({ value }) => !value.isZero && isNonNegative(value));
  }

  /** Otherwise a pair is live until its terminals are in one moat. */
  get hasDeath(): boolean {
    return this.fields.has('death');
  }

  /** The cases of a pair's death time. A time below 0 counts as 0. */
  deathTimes(distance: Form, longest: Form, shortest: Form): Case[] {
    return this.read('death', Object.entries({ distance, longest, shortest })).flatMap(
      ({ value, guards }) => {
        const times = isNonNegative(value) ? always(value) : extreme('max', value, Form.ZERO);
        return times.map((time) => ({ value: time.value, guards: [...guards, ...time.guards] }));
      },
    );
  }

  private weightsFor(live: number, ranks: number): bigint[] {
    const weights = inProportion(
      range(ranks).map((place) => this.constant('split', { live, rank: place + 1 })),
    );
    readable(
      weights.every((weight) => weight >= 0n),
      'a weight of the rule is negative',
    );
    // The live terminals belong to at least half as many pairs.
    const isPaidFor = live === 0 || weights.some((weight, place) => weight > 0n && 2 * place < live);
    readable(isPaidFor, 'the rule can give every live terminal of a moat the weight 0');
    return weights;
  }

  /** A field that is left out is 1. With no variable but constants, an expression has one case. */
  private constant(field: string, counts: Record<string, number>): Form {
    if (!this.fields.has(field)) return ONE;
    const values = Object.entries(counts).map(
      ([name, count]) => [name, Form.constant(BigInt(count))] as const,
    );
    return this.read(field, values)[0].value;
  }

  private read(field: string, variables: readonly (readonly [string, Form])[]): Case[] {
    return new ExpressionReader(
      this.fields.get(field) ?? '',
      new Map([...this.params, ...variables]),
    ).whole();
  }
}

/** Each point is written as one digit. */
export const MOST_PAIRS = 9;

export const KLS = new Rule('kls', RULES.kls, new Map(), MOST_PAIRS);
export const AKR = new Rule('akr', RULES.akr, new Map(), MOST_PAIRS);
