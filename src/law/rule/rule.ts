import { closest } from 'fastest-levenshtein';
import type { Rational } from '../../core/exact/rational.ts';
import { at, InputError } from '../../core/support/errors.ts';
import { joinedWith, quoted } from '../../core/support/text.ts';
import { LONGEST_TEXT, mistakeAt, parseTree, type Tree } from '../analysis/grammar.ts';

/** The variables of each field. */
const VARIABLES = {
  death: ['distance', 'longest', 'shortest'],
  speed: ['live'],
  budget: [],
  split: ['rank', 'live'],
} satisfies Record<string, string[]>;

const FIELDS = ['death', 'speed', 'budget', 'split'] as const;
const RESERVED: readonly string[] = [...FIELDS, ...Object.values(VARIABLES).flat()];

export type Field = (typeof FIELDS)[number];
export type Formula = Tree<{ readonly kind: 'name'; readonly name: string }>;

/** A rule of moat growing in one line, such as "death = distance / 2; split = rank". It is parsed, and never run. */
export interface Rule {
  /** With each run of white space as one space. */
  readonly text: string;
  readonly fields: Readonly<Partial<Record<Field, Formula>>>;
  /** The names that are no variables, in the order in which they first stand. */
  readonly parameters: readonly string[];
}

export const placeOf = ({ text }: Pick<Rule, 'text'>) => `the rule ${quoted(text, 200)}`;

export function parseRule(typed: string): Rule {
  if (typed.length > LONGEST_TEXT) throw new InputError(`the rule is longer than ${LONGEST_TEXT} characters`);
  const text = typed.replace(/\s+/g, ' ').trim().replace(/ ?;$/, '');
  const fields: Partial<Record<Field, Formula>> = {};
  at(placeOf({ text }), () => {
    let offset = 0;
    for (const part of text.split(';')) {
      const { field, formula } = parseField(part, offset);
      if (fields[field]) throw mistakeAt(offset + part.indexOf(field), `${field} is given twice`);
      fields[field] = formula;
      offset += part.length + 1;
    }
  });
  const names = Object.values(fields).flatMap(namesIn);
  return { text, fields, parameters: [...new Set(names)].filter((name) => !RESERVED.includes(name)) };
}

function parseField(text: string, offset: number): { field: Field; formula: Formula } {
  const start = offset + text.length - text.trimStart().length;
  const head = /^ ?(\w+) ?=/.exec(text);
  if (!head)
    throw mistakeAt(start, 'a field is missing; write one as in death = distance / 2, and join several by ;');
  const field = FIELDS.find((own) => own === head[1]);
  if (!field)
    throw mistakeAt(
      start,
      `${quoted(head[1])} is not ${joinedWith('or', FIELDS)}; did you mean ${closest(head[1], FIELDS)}?`,
    );
  const further = /\b(?:death|speed|budget|split) ?=/.exec(text.slice(head[0].length));
  if (further)
    throw mistakeAt(offset + head[0].length + further.index, 'another field begins; join fields by ;');
  const variables: readonly string[] = VARIABLES[field];
  const formula = parseTree(text.slice(head[0].length), offset + head[0].length, {
    names: 'variables, parameters',
    leafOf(name, given, complain) {
      if (given !== undefined)
        throw complain(`${name} takes no brackets; the only functions are min and max`);
      if (RESERVED.includes(name) && !variables.includes(name))
        throw complain(
          `${name} is no variable of ${field}, which has ${joinedWith('and', variables) || 'none'}`,
        );
      return { kind: 'name', name } as const;
    },
  });
  return { field, formula };
}

export function namesIn(formula: Formula | undefined): string[] {
  if (!formula || formula.kind === 'number') return [];
  return formula.kind === 'name' ? [formula.name] : [...namesIn(formula.left), ...namesIn(formula.right)];
}

/** Whether the order of the players can change a share, as it does through `rank` where pairs tie. */
export const ranksTies = (rule: Rule | undefined) => namesIn(rule?.fields.split).includes('rank');

export function evaluate(formula: Formula, values: Readonly<Record<string, Rational>>): Rational {
  if (formula.kind === 'number') return formula.value;
  if (formula.kind === 'name') return values[formula.name];
  return evaluate(formula.left, values)[formula.operation](evaluate(formula.right, values));
}

/** Every parameter must have a value. One that has none may be a variable that was mistyped. */
export function requireParameters(rule: Rule, given: readonly string[]): void {
  const missing = rule.parameters.find((name) => !given.includes(name));
  if (missing === undefined) return;
  const variables = FIELDS.filter((field) => namesIn(rule.fields[field]).includes(missing)).flatMap(
    (field) => VARIABLES[field],
  );
  const guess =
    missing.length > 2 && variables.length > 0
      ? `did you mean ${closest(missing, variables)}? Otherwise `
      : '';
  const column = rule.text.search(new RegExp(`(?<![\\w.])${missing}\\b`));
  const cause = `${quoted(missing)} is no variable; ${guess}give it a value, as in --param ${missing}=1/2`;
  throw new InputError(`${placeOf(rule)}: ${mistakeAt(column, cause).message}`);
}
