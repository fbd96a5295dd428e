import { refuse, running, type UserCode } from '../core/support/running-trial.ts';
import type { Violation } from './outcome.ts';
import { userFile } from '#platform';

// A comparison is an object, and so is a promise, so JavaScript takes even a failed one for true. These catch a law
// that relies on it.

const ADVICE = 'write all([…]) or any([…]), or read its .holds';
const ASYNC_ADVICE = 'write all(await Promise.all(list.map(…))), or a for loop with await';
const HOOK = 'moatcheck.condition';

type Failed = Pick<Violation, 'explanation'>;

function asCondition(value: unknown, file: string, line: number, chosen = false): unknown {
  const { userCode } = running;
  if (typeof value !== 'object' || value === null || !userCode) return value;
  if (isFailed(value, userCode)) {
    // One that is known to have failed may be chosen on purpose, as by `first ||= comparison`.
    userCode.conditionUses.push({
      violation: value,
      place: placeOf(file, line),
      chosen: chosen && userCode.unread.has(value),
    });
    if (!chosen) userCode.unread.add(value);
  } else if (value instanceof Promise)
    void value.then(
      (result: unknown) =>
        result === false
          ? userCode.otherMisuses.push(
              `${placeOf(file, line)} uses a promise of false as a boolean; await it first`,
            )
          : asCondition(result, file, line, chosen),
      () => {},
    );
  return value;
}

const placeOf = (file: string, line: number) => `${userFile(file) ?? file}:${line}`;

function isFailed(value: object, { failed }: UserCode): value is Failed {
  return failed.has(value);
}

/** A condition that cannot be a test for a missing list. */
function asList(value: unknown, file: string, line: number, chosen: boolean): unknown {
  const members: unknown[] = Array.isArray(value) ? value.flat(2) : [];
  if (members.includes(false))
    running.userCode?.otherMisuses.push(
      `${placeOf(file, line)} uses a list with false in it as a boolean, and a list is always true; write all(list)`,
    );
  for (const member of members) asCondition(member, file, line);
  return asCondition(value, file, line, chosen);
}

/** `if (comparison) return comparison` is sound, so a use counts if the comparison was then dropped, or chosen by `||`. */
export function misuseIn({ conditionUses, otherMisuses, unread }: UserCode): string | undefined {
  const use = conditionUses.find(({ violation, chosen }) => chosen || unread.has(violation));
  return otherMisuses[0] ?? (use && misuseOf(use.violation.explanation, use.place));
}

function asPredicate(test: unknown, file: string, line: number): unknown {
  if (typeof test !== 'function') return test;
  return function (this: unknown, ...given: unknown[]) {
    if (test === Boolean) asCondition(given[0], file, line);
    const result: unknown = test.apply(this, given);
    if (result instanceof Promise && result !== given[0]) {
      result.catch(() => {});
      refuse(asyncMisuseAt(placeOf(file, line)));
    }
    return asCondition(result, file, line);
  };
}

const PENDING = Symbol('pending');

/** An async function that never waits has done its work when it returns. */
function asAction(action: unknown, file: string, line: number): unknown {
  const { userCode } = running;
  if (!userCode || typeof action !== 'function' || action.constructor.name !== 'AsyncFunction') return action;
  return function (this: unknown, ...given: unknown[]) {
    void Promise.race([action.apply(this, given), Promise.resolve(PENDING)]).then(
      (first) => first === PENDING && userCode.otherMisuses.push(asyncMisuseAt(placeOf(file, line))),
    );
  };
}

/** `<` takes a promise for its text, which is the same for all. */
function asOperand(value: unknown, file: string, line: number): unknown {
  if (value instanceof Promise) refuse(`${placeOf(file, line)} compares a promise; await it first`);
  return value;
}

const asyncMisuseAt = (place: string) =>
  `${place} gives an async function to a method of a list that does not wait for it; ${ASYNC_ADVICE}`;

const misuseOf = (explanation: string, place: string) =>
  `${place} uses a failed comparison (${explanation}) as a boolean, and an object is always true; ${ADVICE}`;

const HOOKS = { asCondition, asList, asPredicate, asAction, asOperand };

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
  right?: Node;
  argument?: Node;
}
type Visit = (
  path: { node: Node; get(field: string): { toString(): string } },
  state: { opts: { file: string } },
) => void;

const TAKES_A_PREDICATE = /^(every|some|filter|find(Last)?(Index)?)$/;
/** graphology's methods, such as `everyEdge`, take their function last. */
const OF_A_GRAPH =
  /^(every|some|filter|find|forEach)(?:(?:In|Out)(?:bound)?|Directed|Undirected)?(?:Node|Edge|Neighbor)s?$/;
const NEVER_AN_OBJECT = /^(Binary|Unary|Update)Expression$|Literal$|^Spread/;

function makesList({ type, argument, callee }: Node): boolean {
  if (type === 'AwaitExpression') return makesList(argument!);
  return (
    type === 'ArrayExpression' ||
    (type === 'CallExpression' && /^(map|flatMap|from|all)$/.test(callee?.property?.name ?? ''))
  );
}

function plugin({ template }: { template: { expression: { ast(code: string): Node } } }) {
  const wrapped = (node: Node, file: string, hook: keyof typeof HOOKS, chosen = false) => {
    // Code that the compiler added has no place.
    if (!node.loc || NEVER_AN_OBJECT.test(node.type)) return node;
    const call = template.expression.ast(
      `globalThis[Symbol.for('${HOOK}')].${hook}(0, ${JSON.stringify(file)}, ${node.loc.start.line}, ${chosen})`,
    );
    call.arguments![0] = node;
    return call;
  };
  const wrap =
    (field: 'test' | 'left' | 'argument', operators?: readonly (string | undefined)[]): Visit =>
    (path, { opts }) => {
      const { node } = path;
      const condition = node[field];
      if (!condition || !(operators?.includes(node.operator) ?? true)) return;
      // In `list && list[0]` the name is tested for being there.
      const isLoneName =
        node.operator === '&&' &&
        condition.name !== undefined &&
        !String(path.get('right')).includes(condition.name);
      const hook = isLoneName || makesList(condition) ? 'asList' : 'asCondition';
      node[field] = wrapped(condition, opts.file, hook, node.operator === '||');
    };
  const call: Visit = ({ node: { callee, arguments: given } }, { opts }) => {
    if (!given?.length) return;
    const name = callee?.property?.name ?? '';
    const verb = OF_A_GRAPH.exec(name)?.[1] ?? name;
    const place = verb === name ? 0 : given.length - 1;
    if (callee?.name === 'Boolean') given[0] = wrapped(given[0], opts.file, 'asCondition');
    else if (TAKES_A_PREDICATE.test(verb)) given[place] = wrapped(given[place], opts.file, 'asPredicate');
    else if (verb === 'forEach') given[place] = wrapped(given[place], opts.file, 'asAction');
  };
  const comparison: Visit = ({ node }, { opts }) => {
    if (!/^[<>]=?$/.test(node.operator ?? '')) return;
    for (const side of ['left', 'right'] as const)
      if (node[side]?.type === 'CallExpression') node[side] = wrapped(node[side], opts.file, 'asOperand');
  };
  return {
    visitor: {
      BinaryExpression: { exit: comparison },
      'Conditional|While|ForStatement': { exit: wrap('test') },
      LogicalExpression: { exit: wrap('left', ['&&', '||']) },
      UnaryExpression: { exit: wrap('argument', ['!']) },
      'CallExpression|OptionalCallExpression': { exit: call },
    },
  };
}

/** A Babel plugin, with a name that keeps its output apart in jiti's cache. */
export interface Rewriting {
  readonly name: string;
  readonly plugin: object;
  /** Hears whether the plugin sees all the code that a file can run. */
  onLoad(path: string, seesAll: boolean): void;
}

const watched = new Map<string | undefined, boolean>();

/** Whether every condition that the laws of this file can reach reports a failed comparison. */
export const isWatched = (file: string | undefined) => watched.get(file) === true;

/** Makes every condition in a laws file report a failed comparison that reaches it. */
export function watchingConditions(): Rewriting {
  Reflect.set(globalThis, Symbol.for(HOOK), HOOKS);
  return { name: 'conditions-7', plugin, onLoad: (path, seesAll) => watched.set(path, seesAll) };
}

export function lateFailure({ explanation }: Failed): string {
  return `a comparison failed (${explanation}) after the check had returned; a law must await all that it starts`;
}

const TEXT_OR_COMMENT = /(['"`])(?:\\.|(?!\1)[^\\])*\1|\/\/.*|\/\*[^]*?\*\//g;

/** Where the syntax is not watched, the text of a function still shows this one mistake, which leaves no other trace. */
export function asyncPredicateIn(law: { readonly check: unknown }): string | undefined {
  const [, method] =
    /\.(every|some|filter|find\w*)\(\s*async\b/.exec(String(law.check).replace(TEXT_OR_COMMENT, '')) ?? [];
  return (
    method && `its check gives an async function to ${method}, which does not wait for it; ${ASYNC_ADVICE}`
  );
}

export const LEFT_WORK = `the check returned while an async function of its own was still waiting; ${ASYNC_ADVICE}`;

/** What to say of a failed comparison that a passing law neither returned nor read. */
export function droppedNote({ explanation }: Failed): string {
  return `it built a failed comparison (${explanation}) and dropped it; if that was meant to count, ${ADVICE}`;
}
