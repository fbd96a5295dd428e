import { relative } from 'node:path';
import type { Rewriting } from '../support/load-module.ts';
import { dropWatch, type Violation } from './outcome.ts';

// A comparison is an object, and so is a promise, so JavaScript takes even a failed one for true. These catch a law
// that relies on it.

const ADVICE = 'write all([…]) or any([…]), or read its .holds';
const ASYNC_ADVICE = 'write all(await Promise.all(list.map(…))), or a for loop with await';
const HOOK = 'moatcheck.condition';

/** The failed comparisons that the running law used as booleans. They are kept here, where no `catch` can hide them. */
export const conditionUses: { violation: Violation; place: string; chosen: boolean }[] = [];
/** Likewise, where it did not wait for a promise. */
export const promiseUses: string[] = [];

function asCondition(value: unknown, file: string, line: number, chosen = false): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (isUnread(value)) conditionUses.push({ violation: value, place: placeOf(file, line), chosen });
  else if (value instanceof Promise && dropWatch.unread)
    void value.then(
      (result: unknown) =>
        result === false
          ? promiseUses.push(`${placeOf(file, line)} uses a promise of false as a boolean; await it first`)
          : asCondition(result, file, line, chosen),
      () => {},
    );
  return value;
}

const placeOf = (file: string, line: number) => `${relative('.', file)}:${line}`;

function isUnread(value: object): value is Violation {
  const unread: ReadonlySet<object> | undefined = dropWatch.unread;
  return unread?.has(value) ?? false;
}

/** `if (comparison) return comparison` is sound, so a use counts if the comparison was then dropped, or chosen by `||`. */
export function misuseAtRunTime(): string | undefined {
  const use = conditionUses.find(({ violation, chosen }) => chosen || isUnread(violation));
  return promiseUses[0] ?? (use && misuseOf(use.violation.explanation, use.place));
}

function asPredicate(test: unknown, file: string, line: number): unknown {
  if (typeof test !== 'function') return test;
  return function (this: unknown, ...given: unknown[]) {
    if (test === Boolean) asCondition(given[0], file, line);
    const result: unknown = test.apply(this, given);
    if (result instanceof Promise && result !== given[0]) {
      result.catch(() => {});
      refuseAsync(file, line);
    }
    return asCondition(result, file, line);
  };
}

function asAction(action: unknown, file: string, line: number): unknown {
  if (typeof action === 'function' && /^async\b[^]*\bawait\b/.test(String(action))) refuseAsync(file, line);
  return action;
}

/** It throws as well, since a quantity has no verdict to carry the fault. */
function refuseAsync(file: string, line: number): never {
  const misuse = asyncMisuseAt(placeOf(file, line));
  promiseUses.push(misuse);
  throw new TypeError(misuse);
}

const asyncMisuseAt = (place: string) =>
  `${place} gives an async function to a method of a list that does not wait for it; ${ASYNC_ADVICE}`;

const misuseOf = (explanation: string, place: string) =>
  `${place} uses a failed comparison (${explanation}) as a boolean, and an object is always true; ${ADVICE}`;

interface Node {
  readonly type: string;
  readonly operator?: string;
  readonly name?: string;
  readonly loc?: { readonly start: { readonly line: number } };
  readonly callee?: Node;
  readonly property?: Node;
  readonly arguments?: Node[];
  test?: Node;
  left?: Node;
  argument?: Node;
}
type Visit = (path: { node: Node }, state: { opts: { file: string } }) => void;

const TAKES_A_PREDICATE = /^(every|some|filter|find(Last)?(Index)?)$/;
const NEVER_AN_OBJECT = /^(Binary|Unary|Update)Expression$|Literal$|^Spread/;

function plugin({ template }: { template: { expression: { ast(code: string): Node } } }) {
  const wrapped = (
    node: Node | undefined,
    file: string,
    hook: 'asCondition' | 'asPredicate' | 'asAction',
    chosen = false,
  ) => {
    // Code that the compiler added has no place.
    if (!node?.loc || NEVER_AN_OBJECT.test(node.type)) return node;
    const call = template.expression.ast(
      `globalThis[Symbol.for('${HOOK}')].${hook}(0, ${JSON.stringify(file)}, ${node.loc.start.line}, ${chosen})`,
    );
    call.arguments![0] = node;
    return call;
  };
  const wrap =
    (field: 'test' | 'left' | 'argument', operators?: readonly (string | undefined)[]): Visit =>
    ({ node }, { opts }) => {
      if (operators?.includes(node.operator) ?? true)
        node[field] = wrapped(node[field], opts.file, 'asCondition', node.operator === '||');
    };
  const call: Visit = ({ node: { callee, arguments: given } }, { opts }) => {
    if (!given?.length) return;
    if (callee?.name === 'Boolean') given[0] = wrapped(given[0], opts.file, 'asCondition')!;
    else if (TAKES_A_PREDICATE.test(callee?.property?.name ?? ''))
      given[0] = wrapped(given[0], opts.file, 'asPredicate')!;
    else if (callee?.property?.name === 'forEach') given[0] = wrapped(given[0], opts.file, 'asAction')!;
  };
  return {
    visitor: {
      'Conditional|While|ForStatement': { exit: wrap('test') },
      LogicalExpression: { exit: wrap('left', ['&&', '||']) },
      UnaryExpression: { exit: wrap('argument', ['!']) },
      'CallExpression|OptionalCallExpression': { exit: call },
    },
  };
}

/** Makes every condition in a laws file report a failed comparison that reaches it. */
export function watchingConditions(): Rewriting {
  Reflect.set(globalThis, Symbol.for(HOOK), { asCondition, asPredicate, asAction });
  return { name: 'conditions-3', plugin };
}

const COMPARISON_CALL = /(?:\(0,\s*)?[\w$.]*\b(?:atMost|atLeast|equal|all|any)\b\)?\s*\(/g;

/**
 * For a law that another loader compiled, such as vitest's: whether its text puts a comparison where a boolean
 * belongs. It follows calls and variables within the check, and nothing outside it.
 */
export function misuseInSource(
  source: string,
  { explanation }: Violation,
  dropped: boolean,
): string | undefined {
  if (source.includes(HOOK)) return undefined;
  let text = source.replace(/\/\/.*|\/\*[^]*?\*\/|'(?:\\.|[^'\n])*'|"(?:\\.|[^"\n])*"|`[^`]*`/g, ' ');
  for (const call of [...text.matchAll(COMPARISON_CALL)].toReversed()) {
    let end = call.index + call[0].length;
    for (let depth = 1; depth > 0 && end < text.length; end++)
      depth += Number(text[end] === '(') - Number(text[end] === ')');
    if (!call[0].includes('Promise.')) text = `${text.slice(0, call.index)}§${text.slice(end)}`;
  }
  for (const [, name] of text.matchAll(/(\w+)\s*=\s*§/g))
    if (!text.includes(`${name}.holds`)) text = text.replace(new RegExp(`\\b${name}\\b`, 'g'), '§');
  const misused = dropped
    ? /§\s*(&&|\|\||\?(?![.?]))|!\s*§(?!\s*\.)|\b(if|while|Boolean)\s*\(\s*§\s*\)|\.(every|some|filter|find)\([^§;]*=>\s*§\s*\)/
    : /§\s*\|\|/;
  return misused.test(text) ? misuseOf(explanation, 'its source') : undefined;
}

/** The same for an async function that nothing waits for. */
export function asyncMisuseInSource(source: string): string | undefined {
  const misused =
    !source.includes(HOOK) && /\.(every|some|filter|find\w*|forEach)\(\s*async\b[^]*\bawait\b/.test(source);
  return misused ? asyncMisuseAt('its source') : undefined;
}

export function lateFailure({ explanation }: Violation): string {
  return `a comparison failed (${explanation}) after the check had returned; a law must await all that it starts`;
}

/** What to say of a failed comparison that a passing law neither returned nor read. */
export function droppedNote({ explanation }: Violation): string {
  return `it built a failed comparison (${explanation}) and dropped it; if that was meant to count, ${ADVICE}`;
}
