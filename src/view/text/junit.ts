import { escapeXml, printable } from '../../core/support/text.ts';
import { isBroken, type LawResult } from '../../law/results/law-result.ts';
import { violationAsText } from './results.ts';

/** One test case a law. A violation is a failure, and an inconclusive law an error, as is a problem of the whole run. */
export function resultsAsJunit(
  results: readonly LawResult[],
  seed: number | null,
  commandsFor: (result: LawResult) => readonly string[],
  problems: readonly string[],
): string {
  const text = (value: string) => escapeXml(printable(value));
  const error = (reason: string) => `<error message="${text(reason)}">${text(reason)}</error>`;
  const bodyOf = (result: LawResult) => {
    if (isBroken(result)) {
      const details = violationAsText(result, commandsFor(result)).split('\n').map(text).join('\n');
      return `<failure message="${text(result.counterexample!.explanation)}">${details}</failure>`;
    }
    if (result.verdict === 'inconclusive') return error(result.reason!);
    return result.verdict === 'skipped' ? `<skipped message="${text(result.reason!)}"/>` : '';
  };
  const count = (verdict: LawResult['verdict']) =>
    results.filter((result) => result.verdict === verdict).length;
  const counts = `tests="${results.length + problems.length}" failures="${results.filter(isBroken).length}" errors="${count('inconclusive') + problems.length}"`;
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<testsuites ${counts}>`,
    // Jenkins's schema allows `skipped` only here.
    `  <testsuite name="moatcheck" ${counts} skipped="${count('skipped')}">`,
    ...(seed === null ? [] : [`    <properties><property name="seed" value="${seed}"/></properties>`]),
    ...results.map(
      (result) =>
        `    <testcase classname="moatcheck.${result.status}" name="${text(result.id)}">${bodyOf(result)}</testcase>`,
    ),
    ...problems.map(
      (problem) => `    <testcase classname="moatcheck" name="the run">${error(problem)}</testcase>`,
    ),
    '  </testsuite>',
    '</testsuites>\n',
  ].join('\n');
}
