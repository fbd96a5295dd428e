import { quote, readable } from './faults.ts';
import { Form, UNIT } from './form.ts';
import { type Guard, strict, weak } from './guard.ts';

const TOKEN = /[\d.]+(?:[eE][+-]?\d+)?|[a-zA-Z]\w*|[<>=]=|&&|[^ ]/g;
const MOST_CASES = 1024;

/** A value, where these guards hold. An expression with `min` or `max` has several cases. One of them always holds. */
export interface Case<Value = Form> {
  readonly value: Value;
  readonly guards: readonly Guard[];
}

export function always<Value>(value: Value): Case<Value>[] {
  return [{ value, guards: [] }];
}

/** Each case of the first with each of the second, and then with each case of what `join` makes of their values. */
export function combine<A, B, C>(
  firsts: readonly Case<A>[],
  seconds: readonly Case<B>[],
  join: (first: A, second: B) => Case<C>[],
): Case<C>[] {
  const cases: Case<C>[] = [];
  for (const first of firsts) {
    for (const second of seconds) {
      for (const { value, guards } of join(first.value, second.value))
        cases.push({ value, guards: [...first.guards, ...second.guards, ...guards] });
      readable(cases.length <= MOST_CASES, 'min and max make too many cases');
    }
  }
  return cases;
}

/** Every way to take one case from each list. */
export function together(lists: readonly Case[][]): Case<Form[]>[] {
  const append = (forms: Form[], form: Form) => always([...forms, form]);
  return lists.reduce((cases, list) => combine(cases, list, append), always<Form[]>([]));
}

/** A tie belongs to the first case. Two forms that differ by a constant, such as 0, need no cases. */
export function extreme(name: 'min' | 'max', first: Form, second: Form): Case[] {
  const lead = name === 'max' ? first.minus(second) : second.minus(first);
  if (lead.isConstant) return always(lead.numerator(UNIT) >= 0n ? first : second);
  return [
    { value: first, guards: [weak(lead)] },
    { value: second, guards: [strict(Form.ZERO.minus(lead))] },
  ];
}

export function demandNoConstant(cases: readonly Case[]): void {
  const forms = cases.flatMap(({ value, guards }) => [value, ...guards.map(({ form }) => form)]);
  const hasConstant = forms.some(({ variables }) => variables.includes(UNIT));
  readable(!hasConstant, 'it has a constant term, which does not scale with the costs');
}

/** Reads "2", "0.25" or "1e-6". */
function readDecimal(text: string): Form {
  const match = /^(?=\.?\d)(\d*)\.?(\d*)(?:[eE]([+-]?\d\d?))?$/.exec(text);
  readable(match !== null, `${quote(text)} is not a number or a known name`);
  const power = BigInt(match[3] ?? 0) - BigInt(match[2].length);
  const digits = BigInt(match[1] + match[2]);
  return power < 0n ? Form.constant(digits, 10n ** -power) : Form.constant(digits * 10n ** power);
}

function productOf(left: Form, right: Form): Case[] {
  readable(left.isConstant || right.isConstant, 'a product of quantities is not linear');
  return always(right.isConstant ? left.times(right) : right.times(left));
}

function quotientOf(dividend: Form, divisor: Form): Case[] {
  readable(divisor.isConstant, 'a quotient of quantities is not linear');
  readable(!divisor.isZero, 'it divides by 0');
  const numerator = divisor.numerator(UNIT);
  return productOf(dividend, Form.constant(divisor.denominator * numerator, numerator * numerator));
}

/** The arithmetic of claims and rules, by recursive descent. */
export class ExpressionReader {
  protected readonly tokens: string[];

  constructor(
    text: string,
    private readonly values: ReadonlyMap<string, Form>,
  ) {
    this.tokens = text.match(TOKEN) ?? [];
  }

  /** Reads a text that is one expression. */
  whole(): Case[] {
    const cases = this.sum();
    this.expectEnd();
    return cases;
  }

  /** What a name stands for, if it is known. */
  protected valueOf(name: string): Form | undefined {
    return this.values.get(name);
  }

  protected sum(): Case[] {
    let total = this.product();
    while (this.tokens[0] === '+' || this.tokens[0] === '-') {
      const sign = this.tokens.shift() === '+' ? 1n : -1n;
      total = combine(total, this.product(), (left, right) => always(left.plus(right, sign)));
    }
    return total;
  }

  private product(): Case[] {
    let total = this.factor();
    while (this.tokens[0] === '*' || this.tokens[0] === '/') {
      const operation = this.tokens.shift() === '*' ? productOf : quotientOf;
      total = combine(total, this.factor(), operation);
    }
    return total;
  }

  private factor(): Case[] {
    const token = this.tokens.shift() ?? '';
    if (token === '-') return combine(always(Form.constant(-1n)), this.factor(), productOf);
    if (token === '(') return this.closed(this.sum());
    if (token !== 'min' && token !== 'max') return always(this.valueOf(token) ?? readDecimal(token));
    this.expect('(');
    const firsts = this.sum();
    this.expect(',');
    return this.closed(combine(firsts, this.sum(), (first, second) => extreme(token, first, second)));
  }

  protected closed<T>(inside: T): T {
    this.expect(')');
    return inside;
  }

  protected takes(token: string): boolean {
    const isNext = this.tokens[0] === token;
    if (isNext) this.tokens.shift();
    return isNext;
  }

  protected expect(token: string): void {
    readable(this.takes(token), `the text lacks "${token}" before ${quote(this.tokens.join(' '))}`);
  }

  protected expectEnd(): void {
    readable(this.tokens.length === 0, `the text goes on with ${quote(this.tokens.join(' '))}`);
  }
}
