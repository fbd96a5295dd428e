import { Rational } from '../src/core/exact/rational.ts';
import { Instance } from '../src/core/instance/instance.ts';
import { range } from '../src/core/support/lists.ts';
import { Analysis, DEFAULT_OPTIONS } from '../src/law/analysis/analysis.ts';
import { parseExpression } from '../src/law/analysis/expression.ts';
import { underTest } from '../src/law/method/method.ts';
import { regrown } from '../src/view/growth.ts';

// Reads the text that `show` prints for a proof, as a person would. It knows nothing of certificates.

const plain = (text) => text.replace(/[₀-₉]/g, (digit) => '₀₁₂₃₄₅₆₇₈₉'.indexOf(digit)).replaceAll('−', '-');

/** The goals of the text. Each is a tree of passages, with sentences, and with rows or further passages. */
export function goalsIn(text) {
  const goals = [];
  const open = [];
  const cases = new Map();
  for (const line of plain(text).split('\n')) {
    const [, indent, label, sentence] =
      /^( *)(?:(With \d pairs?(?:, case \d+)?|Cases? [\d–]+)\. ?)?(.*)$/.exec(line);
    if (label) {
      const passage = { label, sentences: [sentence], rows: [], passages: [] };
      open.length = indent.length / 2;
      (open.at(-1)?.passages ?? goals).push(passage);
      open.push(passage);
      cases.set(/case (\d+)$/i.exec(label)?.[1], passage);
    } else if (indent === '') open.length = 0;
    else if (sentence.includes(' ×  ')) {
      const [factor, inequality, reason] = sentence.split(/ ×  | {2,}/);
      open.at(-1).rows.push({ factor, inequality, reason });
    } else if (sentence.startsWith('The inequalities of'))
      open.at(-1).rows = cases.get(/\d+/.exec(sentence)[0]).rows.map((row) => ({ ...row, reason: '' }));
    else open.at(-1)?.sentences.push(sentence);
  }
  return goals;
}

const SYMBOL =
  /\|\w+\||[Tℓz]\d+′*|(?:opt(?:_[A-Z-]+)?|ξ(?:_AKR|\d)?|cost|unjoined|overload)(?:\(\{[\d, ]+\}\))?/gu;

export const symbolsIn = (formula) => formula.match(SYMBOL) ?? [];

/** The value of a printed formula. */
export function evaluated(formula, valueOf) {
  const values = [];
  const tokens = formula
    .replace(SYMBOL, (symbol) => `#${values.push(valueOf(symbol)) - 1}`)
    .match(/#?\d+|\S/g);
  const factor = () => {
    const token = tokens.shift();
    if (token === '-') return factor().neg();
    if (token !== '(') return token.startsWith('#') ? values[token.slice(1)] : Rational.parse(token);
    const inner = sum();
    tokens.shift();
    return inner;
  };
  const product = () => {
    let value = factor();
    while (/^[#\d(/]/.test(tokens[0] ?? ''))
      value = tokens[0] === '/' ? value.div((tokens.shift(), factor())) : value.mul(factor());
    return value;
  };
  const sum = () => {
    let value = product();
    while (/^[+-]/.test(tokens[0] ?? ''))
      value = tokens.shift() === '+' ? value.add(product()) : value.sub(product());
    return value;
  };
  return sum();
}

/** The right side less the left. */
export function slackOf(inequality, valueOf) {
  const [left, right] = inequality.split(/ [≤<] /);
  return evaluated(right, valueOf).sub(evaluated(left, valueOf));
}

const QUANTITIES = {
  opt: 'optimum',
  opt_D: 'undirectedCut',
  'opt_LC-D': 'liftedCut',
  ξ: 'totalShare',
  ξ_AKR: 'akrDual',
  cost: 'forestCost',
};

function callFor(symbol) {
  const [, name, player, coalition] = /^(.*?)(\d)?(?:\(\{(.*)\}\))?$/u.exec(symbol);
  const operands = [player, coalition && `[${coalition}]`].filter(Boolean);
  return `${player ? 'share' : (QUANTITIES[name] ?? name)}${operands.length > 0 ? `(${operands.join(', ')})` : ''}`;
}

/** What is true on the complete graph with these distances: the values of the symbols, and the runs of moat growing. */
export async function factsOn(pairs, distance, symbols, methods) {
  const graphOn = (players) => {
    const names = [...new Set(players.flatMap((player) => pairs[player]))];
    const edges = names.flatMap((u, place) => names.slice(place + 1).map((v) => [u, v, distance(u, v)]));
    return Instance.from({ edges, pairs: players.map((player) => pairs[player]) });
  };
  const everybody = range(pairs.length);
  const analysis = new Analysis(graphOn(everybody), { ...DEFAULT_OPTIONS, subject: underTest(methods.own) });
  const values = new Map();
  for (const symbol of symbols.filter((own) => /^[^|Tℓz]/u.test(own)))
    values.set(symbol, await parseExpression(callFor(symbol))(analysis));
  const runOf = async (sentence) => {
    const players = /with players? (.*?) alone/i.exec(sentence)?.[1].match(/\d/g).map(Number) ?? everybody;
    const instance = graphOn(players);
    const method = methods[/under (\w+)/i.exec(sentence)?.[1] ?? 'own'];
    const { moats } = await method.ask(instance, { tolerance: 0, withMoats: true });
    return { name: `${method.name} ${players}`, players, instance, growth: regrown(instance, moats) };
  };
  const valueOf = (symbol) =>
    symbol.startsWith('|') ? distance(...symbol.match(/[rst]\d?/g)) : values.get(symbol);
  return { valueOf, runOf };
}

/** Everything that happens in a run, with its time, in the proof's words. */
function eventsIn({ players, instance, growth }) {
  return growth.phases.flatMap(({ from, tightEdges, retired }) =>
    [
      ...tightEdges.map((edge) => instance.draft.edges[edge].slice(0, 2).join(' meets ')),
      ...retired.map((pair) => `pair ${players[pair]} dies`),
    ].map((words) => ({ words, time: from })),
  );
}

const CONDITION =
  /(?:symmetry|rank as|where|while|infeasible, as| and) ([^,]*? [≤<] .*?)(?=, [a-z]| and |\.$)/gu;

/**
 * The cases that apply, each with the faults of its formulas. The shape of an optimal forest or dual, and the terminal
 * with the greatest overload, are supposed freely, so what depends on them is not judged here.
 */
export async function casesThatApply(passage, facts, told = { times: new Map(), events: [] }) {
  const times = new Map(told.times);
  const events = [...told.events];
  const valueOf = (symbol) => times.get(symbol) ?? facts.valueOf(symbol);
  const isKnown = (formula) => symbolsIn(formula).every(valueOf);
  const holds = (chain) => {
    const sides = chain.split(/ [≤<] /);
    return (
      !isKnown(chain) ||
      sides.slice(1).every((side, place) => !slackOf(`${sides[place]} ≤ ${side}`, valueOf).isNegative)
    );
  };
  const faults = [];
  for (const sentence of passage.sentences) {
    if (![...sentence.matchAll(CONDITION)].every(([, chain]) => holds(chain))) return [];
    const [, name, formula, happenings] = /at (T\d+) = (.*?), (.*)\.$/iu.exec(sentence) ?? [];
    if (name) {
      const run = await facts.runOf(sentence);
      const time = evaluated(formula, valueOf);
      const said = happenings.split(/,? and |, /).filter((words) => !words.includes('budget'));
      const all = eventsIn(run);
      const isTold = ({ words }) =>
        events.some((event) => event.run === run.name && event.said.includes(words));
      if (!said.every((words) => all.some((event) => event.words === words && event.time.eq(time))))
        return [];
      if (!run.growth.phases.some(({ from }) => from.eq(time))) return [];
      if (!all.filter((event) => event.time.lt(time)).every(isTold)) return [];
      times.set(name, time);
      events.push({ run: run.name, said, time });
    }
    for (const [, player, verb, paid] of sentence.matchAll(
      /player (\d) (pays|has so far paid) (.*?)(?=,? and player|, player|\.$)/giu,
    )) {
      const { name: run, players, growth } = await facts.runOf(sentence);
      const now = events.findLast((event) => event.run === run)?.time ?? Rational.ZERO;
      const amounts = verb === 'pays' ? growth.shares : growth.paidBy(now);
      if (!amounts[players.indexOf(Number(player))].eq(evaluated(paid, valueOf))) faults.push(sentence);
    }
  }
  if (passage.passages.length === 0) {
    for (const { inequality, reason } of passage.rows) {
      if (!holds(inequality) && !reason.includes('load')) faults.push(inequality);
      const bound = inequality
        .split(' ≤ ')
        .find((side) => symbolsIn(side).every((symbol) => symbol.startsWith('|')));
      if (reason.startsWith('paid: ') && !evaluated(reason.slice(6), valueOf).eq(evaluated(bound, valueOf)))
        faults.push(reason);
    }
    return [{ label: passage.label, faults }];
  }
  const isFeasible = ({ sentences }) => sentences[0] === 'That dual is feasible.';
  const found = [];
  for (const inner of passage.passages)
    if (!isFeasible(inner) || found.length === 0)
      found.push(...(await casesThatApply(inner, facts, { times, events })));
  return found;
}
