import { quote, readable } from './faults.ts';
import { Form, UNIT } from './form.ts';
import { membersNamed } from './lists.ts';
import { Points } from './points.ts';

const QUANTITIES = ['share', 'totalShare', 'akrDual', 'optimum', 'undirectedCut', 'liftedCut'];
const TOKEN = /[\d.]+(?:[eE][+-]?\d+)?|[a-zA-Z]\w*|[<>=]=|&&|[^ ]/g;

/** The least number of pairs for which every player exists that the claim names. */
export function leastPairs(claim: string): number {
  const calls = claim.match(/[a-zA-Z] *\([^)]*/g) ?? [];
  const players = calls.join('').match(/\d/g) ?? [];
  return 1 + Math.max(0, ...players.map(Number));
}

/** With no pairs every quantity is 0. So a claim holds then, unless it has a constant term or cannot be read. */
export function holdsWithNoPairs(claim: string): boolean {
  try {
    new ClaimReader(claim, new Points(0, false)).excesses();
    return true;
  } catch {
    return false;
  }
}

/** Reads "2", "0.25" or "1e-6". */
function readDecimal(text: string): Form {
  const match = /^(?=\.?\d)(\d*)\.?(\d*)(?:[eE]([+-]?\d\d?))?$/.exec(text);
  readable(match !== null, `${quote(text)} is not a number or a quantity`);
  const power = BigInt(match[3] ?? 0) - BigInt(match[2].length);
  const digits = BigInt(match[1] + match[2]);
  return power < 0n ? Form.constant(digits, 10n ** -power) : Form.constant(digits * 10n ** power);
}

/**
 * Reads a claim for one number of pairs, by recursive descent. Each quantity becomes a variable that is named with its
 * coalition: `optimum([0, 1])` is "optimum:01", and `share(0, [0, 1])` is "share0:01".
 */
export class ClaimReader {
  private readonly tokens: string[];

  constructor(
    claim: string,
    private readonly points: Points,
  ) {
    this.tokens = claim.match(TOKEN) ?? [];
  }

  /** The claim's excesses: forms that are all at most 0 just when it holds. */
  excesses(): Form[] {
    const forms = this.comparison();
    while (this.takes('&&')) forms.push(...this.comparison());
    readable(this.tokens.length === 0, `the claim goes on with ${quote(this.tokens.join(' '))}`);
    readable(!forms.some((form) => form.variables.includes(UNIT)), 'the claim has a constant term');
    return forms;
  }

  private comparison(): Form[] {
    const left = this.sum();
    if (this.takes('<=')) return [left.minus(this.sum())];
    if (this.takes('>=')) return [this.sum().minus(left)];
    this.expect('==');
    const right = this.sum();
    return [left.minus(right), right.minus(left)];
  }

  private sum(): Form {
    let total = this.product();
    for (;;) {
      if (this.takes('+')) total = total.plus(this.product());
      else if (this.takes('-')) total = total.minus(this.product());
      else return total;
    }
  }

  private product(): Form {
    let total = this.factor();
    while (this.tokens[0] === '*' || this.tokens[0] === '/') {
      const next = this.tokens.shift() === '*' ? this.factor() : this.reciprocal();
      readable(total.isConstant || next.isConstant, 'the claim multiplies two quantities');
      total = next.isConstant ? total.times(next) : next.times(total);
    }
    return total;
  }

  private reciprocal(): Form {
    const divisor = this.factor();
    readable(divisor.isConstant && !divisor.isZero, 'the claim divides by 0 or by a quantity');
    const numerator = divisor.numerator(UNIT);
    return Form.constant(divisor.denominator * numerator, numerator * numerator);
  }

  private factor(): Form {
    const token = this.tokens.shift() ?? '';
    if (token === '-') return Form.ZERO.minus(this.factor());
    if (token === '(') return this.closed(this.sum());
    if (token === 'pairs') return Form.constant(BigInt(this.points.pairs.length));
    if (token === 'distance') return this.closed(Form.of(this.openingPlayer()));
    if (!QUANTITIES.includes(token)) return readDecimal(token);
    const everybody = this.points.players.join('');
    if (token !== 'share') {
      return this.points.named(`${token}:${this.takes('(') ? this.closed(this.coalition()) : everybody}`);
    }
    const player = this.openingPlayer();
    const players = this.takes(',') ? this.coalition() : everybody;
    readable(
      players.includes(String(player)),
      'the claim asks for the share of a player outside the coalition',
    );
    return this.closed(this.points.named(`share${player}:${players}`));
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

  private closed<T>(inside: T): T {
    this.expect(')');
    return inside;
  }

  private takes(token: string): boolean {
    const isNext = this.tokens[0] === token;
    if (isNext) this.tokens.shift();
    return isNext;
  }

  private expect(token: string): void {
    readable(this.takes(token), `the claim lacks "${token}" before ${quote(this.tokens.join(' '))}`);
  }
}
