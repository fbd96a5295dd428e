import { match } from 'ts-pattern';
import { printable } from '../../src/core/support/text.ts';
import { problemIn } from '../board.ts';
import { optionsFor, parametersOf } from '../method.ts';
import type { Judged } from '../tasks/claim.ts';
import type { Given } from '../tasks/open.ts';
import type { Reply } from '../tasks/tasks.ts';
import { Attempts } from './attempts.tsx';
import type { Editor } from './editor.ts';
import { Field, Problem } from './parts.tsx';

const SIGNS = { '<=': ['≤', '>'], '>=': ['≥', '<'], '==': ['=', '≠'] };

const RULES = [
  'kls',
  'akr',
  'timed',
  'relaxed',
  'jain-vazirani',
  'death = distance / 2; split = rank',
  'death = distance / 2; speed = (live + 1) / 2',
];

function Verdict({ judged }: { judged: Judged }) {
  const rows = judged.comparisons.map(({ isHypothesis, relation, sides, holds }) => {
    const [left, right] = sides.map(({ text, value }) => (
      <div>
        <output aria-live="off">{value ?? '–'}</output>
        <code>{text}</code>
      </div>
    ));
    return (
      <div class="comparison">
        {isHypothesis && <small>if</small>}
        {left}
        <strong>{holds === undefined ? '?' : SIGNS[relation][Number(!holds)]}</strong>
        {right}
      </div>
    );
  });
  const [tone, sentence] = match(judged)
    .with({ verdict: 'holds' }, () => ['good', 'It holds on this instance.'])
    .with({ verdict: 'fails' }, () => ['bad', 'It fails on this instance.'])
    .with({ verdict: 'none' }, ({ reason }) => ['', `It says nothing here: ${printable(reason)}.`])
    .exhaustive();
  return (
    <div class={`verdict ${tone}`}>
      {rows}
      <p role="status">{sentence}</p>
    </div>
  );
}

export function ClaimCard({
  editor,
  judged,
  open,
}: {
  editor: Editor;
  judged: Reply<'judge'>;
  open: (given: Given) => void;
}) {
  const { state, problems } = editor;
  const parameters = problemIn(() => parametersOf(state)) ? {} : parametersOf(state);
  const ruleProblem = problemIn(() => optionsFor(state, state.board.pairs.length));
  const claimProblem = judged.problem === ruleProblem ? undefined : judged.problem;
  const waiting = !judged.isLast
    ? '…'
    : state.claim.trim() === ''
      ? 'Type a claim to see both of its sides.'
      : !problems.areNone && 'The instance needs mending first.';
  return (
    <section class="card claim">
      <label for="rule">
        <h2>Rule</h2>
      </label>
      <Field
        id="rule"
        label="Rule"
        list="rules"
        placeholder="death = distance / 2"
        value={state.rule}
        isBad={ruleProblem !== undefined}
        onText={(rule) => editor.edit({ ...state, rule }, 'rule')}
      />
      <datalist id="rules">
        {RULES.map((rule) => (
          <option value={rule} />
        ))}
      </datalist>
      <div class="row parameters">
        {Object.entries(parameters).map(([name, value]) => (
          <label key={name}>
            <code>{name} = </code>
            <Field
              label={`The parameter ${name}`}
              value={value}
              onText={(text) =>
                editor.edit({ ...state, params: { ...state.params, [name]: text } }, `parameter ${name}`)
              }
            />
          </label>
        ))}
      </div>
      <Problem text={ruleProblem} />
      <label for="claim">
        <h2>Claim</h2>
      </label>
      <Field
        id="claim"
        label="Claim"
        placeholder="totalShare <= optimum"
        value={state.claim}
        isBad={claimProblem !== undefined}
        onText={(claim) => editor.edit({ ...state, claim }, 'claim')}
      />
      <div class="judged" aria-busy={!judged.isLast}>
        <Problem text={claimProblem} />
        {judged.result ? (
          <Verdict judged={judged.result} />
        ) : (
          waiting && <p class="verdict faint">{waiting}</p>
        )}
      </div>
      <Attempts editor={editor} open={open} />
      <details>
        <summary>What can I write?</summary>
        <p>
          A claim compares sums of <code>totalShare</code>, <code>forestCost</code>, <code>optimum</code>,{' '}
          <code>undirectedCut</code> (opt_D), <code>liftedCut</code> (opt_LC-D), <code>share(0)</code> and{' '}
          <code>distance(0)</code> by <code>{'<='}</code>, <code>{'>='}</code> or <code>==</code>. Name a
          coalition as in <code>optimum([0, 1])</code> or <code>share(0, [0, 2])</code>. It may use{' '}
          <code>min</code>, <code>max</code>, <code>&&</code> and <code>implies</code>.
        </p>
        <p>
          A rule is a method’s name, such as <code>kls</code> or <code>akr</code>, or fields joined by{' '}
          <code>;</code>. The <code>death</code> time of a pair may use <code>distance</code>,{' '}
          <code>longest</code> and <code>shortest</code>. A moat’s <code>speed</code> may use{' '}
          <code>live</code>, the number of its live terminals, and their <code>split</code> may use{' '}
          <code>rank</code> too. A <code>budget</code> lets dead moats grow on. Any other name is a parameter.
        </p>
      </details>
    </section>
  );
}
