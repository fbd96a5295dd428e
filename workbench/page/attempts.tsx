import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { printable } from '../../src/core/support/text.ts';
import { formatJson } from '../../src/formats/json.ts';
import { download } from '../../src/view/player/saving.ts';
import type { Refutation } from '../tasks/claim.ts';
import type { Given } from '../tasks/open.ts';
import type { InputOf, Reply } from '../tasks/tasks.ts';
import type { Editor } from './editor.ts';
import { Problem } from './parts.tsx';
import { useLane } from './workers.ts';

export const saveRefutation = ({ file, counterexample }: Refutation) =>
  download(file, formatJson(counterexample).trimEnd());

/** A search or a proof. It belongs to one claim and one rule, and stops when either changes. */
function useAttempt<Name extends 'search' | 'prove'>(name: Name, question: string) {
  const lane = useLane(name);
  const [latest, setLatest] = useState<Reply<Name> & { question: string; isStopped?: boolean }>();
  const stop = () => {
    lane.cancel();
    setLatest((old) => (old && !old.isLast ? { ...old, isLast: true, isStopped: true } : old));
  };
  useLayoutEffect(() => stop, [question]);
  return {
    reply: latest?.question === question ? latest : undefined,
    stop,
    start(input: InputOf<Name>) {
      setLatest({ question, isLast: false });
      lane.ask(input, (reply) => setLatest({ ...reply, question }));
    },
  };
}

type Opener = (given: Given) => void;

function Outcome({
  name,
  reply,
  stop,
  open,
}: Pick<ReturnType<typeof useAttempt>, 'reply' | 'stop'> & { name: string; open: Opener }) {
  if (!reply) return null;
  const { isLast, isStopped, problem, result } = reply;
  const { text = 'Starting.', refutation, proof } = result ?? {};
  const tone = refutation ? 'bad' : proof ? 'good' : '';
  return (
    <div class={`outcome ${name} ${tone}`} aria-busy={!isLast}>
      {!isLast && (
        <div class="row">
          <progress aria-label={`The ${name} is running`} />
          <button onClick={stop}>Stop</button>
        </div>
      )}
      {proof?.theorems.map((theorem) => (
        <p class="theorem">
          <strong>Proved:</strong> {theorem}
        </p>
      ))}
      {problem ? (
        <Problem text={problem} />
      ) : (
        <p role={isLast ? 'status' : undefined}>
          {isStopped && `The ${name} was stopped. `}
          {isStopped && !result ? '' : printable(text)}
        </p>
      )}
      {isLast && proof && (
        <>
          <button onClick={() => download('proof.jsonl', proof.certificate)}>Save the certificate</button>
          <pre class="faint">moatcheck audit proof.jsonl</pre>
        </>
      )}
      {isLast && refutation && (
        <>
          <p>{printable(refutation.counterexample.explanation)}</p>
          <pre>{refutation.lines.join('\n')}</pre>
          <div class="row">
            <button onClick={() => open({ source: formatJson(refutation.counterexample) })}>
              Put it on the board
            </button>
            <button onClick={() => saveRefutation(refutation)}>Save it</button>
          </div>
          <pre class="faint">{refutation.replay}</pre>
        </>
      )}
    </div>
  );
}

export function Attempts({ editor, open }: { editor: Editor; open: Opener }) {
  const { claim, rule, params, board } = editor.state;
  const question = { claim, rule, params };
  const search = useAttempt('search', JSON.stringify(question));
  const proof = useAttempt('prove', JSON.stringify(question));
  // Each search draws other instances than the one before.
  const searches = useRef(0);
  const isBlank = claim.trim() === '';
  return (
    <>
      <div class="row attempts">
        <button
          id="search"
          class="primary"
          disabled={isBlank || search.reply?.isLast === false}
          onClick={() =>
            search.start({
              ...question,
              board: editor.problems.areNone ? board : undefined,
              seed: ++searches.current,
            })
          }
        >
          Find a counterexample
        </button>
        <button
          id="prove"
          class="primary"
          title="Prove the claim for every graph with at most two pairs"
          disabled={isBlank || proof.reply?.isLast === false}
          onClick={() => proof.start(question)}
        >
          Prove for two pairs
        </button>
      </div>
      <Outcome name="search" {...search} open={open} />
      <Outcome name="proof" {...proof} open={open} />
    </>
  );
}
