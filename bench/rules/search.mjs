// Searches a grid of rules for one that is competitive and cross-monotonic, and recovers more of the optimum than KLS.
import { checkLines } from '../../build/checker/proof.js';
import { choicesOf, range } from '../../build/src/core/support/lists.js';
import { ruleMethod } from '../../build/src/law/method/built-in.js';
import { underTest } from '../../build/src/law/method/method.js';
import { isDoubt, Prover } from '../../build/src/prove/every-graph/prover.js';
import { goalsOf, headerOf, settingOf } from '../../build/src/prove/every-graph/setting.js';

const FIELDS = {
  death: [
    undefined,
    'distance / 2',
    '3/8 * distance',
    '5/8 * distance',
    'shortest / 2',
    'longest / 2',
    '(3 * distance + shortest) / 8',
    '(3 * distance + longest) / 8',
    '(5 * distance - shortest) / 8',
    'max(distance / 2, longest / 4)',
    'min(distance, longest / 2)',
  ],
  speed: ['1', '(live + 3) / 4', '4 / (live + 3)', 'max(1, live / 2)', 'min(1, 2 / live)'],
  budget: ['0', '1/10', '1'],
  split: ['1', 'rank', '1 / rank', 'max(0, 2 - rank)'],
};

const SCOPES = [
  { name: '2 pairs', pairs: 2, domain: [], ratio: '4/3' },
  { name: '3 rooted pairs', pairs: 3, domain: ['rooted'], ratio: '3/2' },
];

/** Whether the prover finds a proof that the checker accepts. It gives up at the first cell that it cannot close. */
function proves(claim, setting) {
  const checking = checkLines();
  checking.next();
  let checked = checking.next(headerOf([claim], setting));
  for (const goal of goalsOf([claim], setting)) {
    const prover = new Prover(goal);
    const open = prover.start().toReversed();
    while (open.length > 0) {
      const step = open.pop();
      if (typeof step === 'string') {
        checked = checking.next(step);
        continue;
      }
      const steps = prover.expand(step);
      if (isDoubt(steps)) return false;
      open.push(...steps.toReversed());
    }
  }
  return checked.done;
}

const rules = [...choicesOf(Object.values(FIELDS))].map((formulas) =>
  Object.keys(FIELDS)
    .flatMap((field, place) => (formulas[place] ? `${field} = ${formulas[place]}` : []))
    .join('; '),
);

for (const { name, pairs, domain, ratio } of SCOPES) {
  const crossMonotonic = range(pairs - 1).map(
    (last) => `share(0, [${range(last + 2)}]) <= share(0, [${range(last + 1)}])`,
  );
  const stages = [
    ['are competitive', 'totalShare <= optimum'],
    ['of those are cross-monotonic', crossMonotonic.join(' && ')],
    ['of those recover as much as KLS', `optimum <= ${ratio} * totalShare`],
    ['of those recover more', `optimum <= (${ratio} - 1e-6) * totalShare`],
  ];
  console.log(`${name}: ${rules.length} rules`);
  let left = rules;
  for (const [what, claim] of stages) {
    left = left.filter((rule) => proves(claim, settingOf(underTest(ruleMethod(rule), { domain }), pairs)));
    console.log(`  ${left.length} ${what}`);
  }
}
