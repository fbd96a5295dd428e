import { always, type Case, combine, demandNoConstant, ExpressionReader, together } from './expression.ts';
import { quote, readable } from './faults.ts';
import { Form } from './form.ts';
import { type Guard, weak } from './guard.ts';
import { membersNamed } from './lists.ts';
import { Points } from './points.ts';

/** Beside `share` and `distance`, which name a player. */
export const QUANTITIES =
  'totalShare akrDual optimum undirectedCut liftedCut forestCost unjoined overload'.split(' ');

/** One way for a claim to fail: the excess is positive, and the given guards hold. */
export interface Violation {
  readonly excess: Form;
  readonly given: readonly Guard[];
}

/** The least number of pairs for which every player exists that the claim names. */
export function leastPairs(claim: string): number {
  const named = claim.match(/(?:share|distance) *\( *\d|\[[^\]]*/g) ?? [];
  const players = named.join('').match(/\d/g) ?? [];
  return 1 + Math.max(0, ...players.map(Number));
}

/** With no pairs every quantity is 0. So a claim holds then, unless it has a constant term or cannot be read. */
export function holdsWithNoPairs(claim: string): boolean {
  try {
    new ClaimReader(claim, new Points(0, false)).violations();
    return true;
  } catch {
    return false;
  }
}

/**
 * Reads a claim for one number of pairs. Each quantity becomes a variable that is named with its coalition:
 * `optimum([0, 1])` is "optimum:01", and `share(0, [0, 1])` is "share0:01".
 */
export class ClaimReader extends ExpressionReader {
  /** For each forest that the claim names, the variable of its cost and the coalition. */
  private readonly forests = new Map<number, string>();

  constructor(
    claim: string,
    private readonly points: Points,
  ) {
    super(claim, new Map([['pairs', Form.constant(BigInt(points.pairs.length))]]));
  }

  /** Every way for the claim to fail. It also fails where a forest that it names does not exist. */
  violations(): Violation[] {
    const first = this.conjunction();
    const [hypotheses, conclusion] = this.takes('implies') ? [first, this.conjunction()] : [[], first];
    this.expectEnd();
    const assumed = together(hypotheses).map(({ value, guards }) => ({
      value: undefined,
      guards: [...guards, ...value.map((excess) => weak(Form.ZERO.minus(excess)))],
    }));
    const isOfForest = ({ form }: Guard) => form.variables.some((variable) => this.forests.has(variable));
    const noForest = [...this.forests.values()].flatMap((players) =>
      assumed.map(({ guards }) => ({
        excess: this.points.named(`unjoined:${players}`),
        given: guards.filter((guard) => !isOfForest(guard)),
      })),
    );
    const failing = conclusion.flatMap((cases) => combine(assumed, cases, (_, excess) => always(excess)));
    return [...noForest, ...failing.map(({ value, guards }) => this.withOptima(value, guards))];
  }

  /** A forest costs at least the optimum. That is its only lower bound. */
  private withOptima(excess: Form, guards: readonly Guard[]): Violation {
    const forms = [excess, ...guards.map(({ form }) => form)];
    const bounds = [...this.forests]
      .filter(([cost]) => forms.some((form) => form.numerator(cost) < 0n))
      .map(([cost, players]) => weak(Form.of(cost).minus(this.points.named(`optimum:${players}`))));
    return { excess, given: [...guards, ...bounds] };
  }

  /** The excesses, each in its cases. They are all at most 0 just when the comparisons hold. */
  private conjunction(): Case[][] {
    const excesses = this.comparison();
    while (this.takes('&&')) excesses.push(...this.comparison());
    demandNoConstant(excesses.flat());
    return excesses;
  }

  private comparison(): Case[][] {
    const left = this.sum();
    const relation = this.tokens[0] === '<=' || this.tokens[0] === '>=' ? this.tokens[0] : '==';
    this.expect(relation);
    const right = this.sum();
    const over = combine(left, right, (a, b) => always(a.minus(b)));
    const under = combine(left, right, (a, b) => always(b.minus(a)));
    return { '<=': [over], '>=': [under], '==': [over, under] }[relation];
  }

  protected override valueOf(name: string): Form | undefined {
    const { points } = this;
    const everybody = points.players.join('');
    if (name === 'distance') return this.closed(points.distance(points.pairs[this.openingPlayer()]));
    if (name === 'share') {
      const player = this.openingPlayer();
      const players = this.takes(',') ? this.coalition() : everybody;
      readable(players.includes(String(player)), 'it asks for the share of a player outside the coalition');
      return this.closed(points.named(`share${player}:${players}`));
    }
    if (!QUANTITIES.includes(name)) return super.valueOf(name);
    const players = this.takes('(') ? this.closed(this.coalition()) : everybody;
    const variable = points.variable(`${name}:${players}`);
    if (name === 'forestCost') this.forests.set(variable, players);
    return Form.of(variable);
  }

  /** Only rising order is allowed: another order would rank tied pairs differently, and so change opt_LC-D. */
  private coalition(): string {
    this.expect('[');
    let digits = String(this.player());
    while (this.takes(',')) digits += this.player();
    this.expect(']');
    readable(membersNamed(digits, this.points.players) !== undefined, 'a coalition is not in rising order');
    return digits;
  }

  private openingPlayer(): number {
    this.expect('(');
    return this.player();
  }

  private player(): number {
    const token = this.tokens.shift() ?? '';
    const player = this.points.players.map(String).indexOf(token);
    readable(player >= 0, `${quote(token)} is not a player`);
    return player;
  }
}
