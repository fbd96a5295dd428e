import { printable } from '../../core/support/text.ts';
import { indented, table } from '../text/table.ts';
import type { ProofDocument } from './document.ts';
import type { Passage } from './outline.ts';

export const asText = (sentence: string) => printable(sentence.replace(/[$`]/g, ''));

function passageAsText({ label, sentences, passages, rows }: Passage): string {
  const [first = '', ...rest] = sentences.map(asText);
  const cells = rows.map(({ factor, inequality, reason }) => [`${factor} ×`, inequality, asText(reason)]);
  const body = [
    ...rest,
    ...(rows.length > 0 ? [indented(table(cells, [0]))] : []),
    ...passages.map(passageAsText),
  ];
  return [`${label}. ${first}`.trimEnd(), ...body.map(indented)].join('\n');
}

export function proofAsText({ preface, sections }: ProofDocument): string {
  const paragraphs = sections.flatMap(({ theorem, heading, passages, examples }) => [
    `Theorem. ${printable(theorem.statement)}`,
    [`${heading}.`, ...passages.map(passageAsText)].join('\n'),
    examples.map(passageAsText).join('\n'),
  ]);
  // The reader of a single theorem wants it first.
  paragraphs.splice(sections.length === 1 ? 1 : 0, 0, preface.map(asText).join('\n'));
  return paragraphs.filter(Boolean).join('\n\n');
}
