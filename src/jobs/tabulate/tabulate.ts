import type { Rational } from '../../core/exact/rational.ts';
import { parseValue } from '../../core/exact/tolerance.ts';
import { outsideOf } from '../../core/instance/domains.ts';
import type { Size } from '../../core/instance/instance.ts';
import { InputError } from '../../core/support/errors.ts';
import { parseInstance } from '../../formats/json-instance.ts';
import type { AnalysisOptions } from '../../law/analysis/analysis.ts';
import { leavesNoValue } from '../../law/analysis/user-quantity.ts';
import { requireFewPairs } from '../../law/method/method.ts';
import { Fault } from '../../run/fault.ts';
import { type Job, type Run, unit } from '../../run/job.ts';
import { evaluate, type EvaluateInput, familyMember } from './tasks.ts';

export interface TabulatePlan {
  readonly expression: string;
  readonly family: string;
  readonly ks: readonly number[];
  readonly secondsPerValue: number;
}

export interface Row {
  readonly k: number;
  readonly size?: Size;
  readonly value: Rational | null;
  readonly reason?: string;
}

export interface Table {
  readonly rows: Row[];
  /** What ended it early. That does not cost the rows before it. */
  error?: unknown;
}

/** The value of an expression, from a worker that can be given up. */
async function valueBy(run: Run, input: EvaluateInput): Promise<Rational> {
  const result = await run.perform(evaluate, input);
  if (result instanceof Fault) throw result.toError();
  return parseValue(result.value, result.tolerance);
}

/** An expression on each member of a family. */
export function tabulate(
  { subject }: AnalysisOptions,
  { expression, family, ks, secondsPerValue }: TabulatePlan,
): Job<Table, Table & { cutShort?: string }> {
  async function rowFor(k: number, run: Run): Promise<Row | undefined> {
    let size: Size | undefined;
    try {
      const instance = await run.perform(familyMember, { family, k });
      if (instance instanceof Fault) throw instance.toError();
      const member = parseInstance(instance);
      const outside = outsideOf(member, subject.domain);
      if (outside) throw new InputError(`${family}: the member k = ${k} is outside the domain "${outside}"`);
      requireFewPairs(subject, member.pairs.length, `${family}: the member k = ${k}`);
      size = member.size;
      return { k, size, value: await valueBy(run, { expression, instance, secondsPerValue }) };
    } catch (error) {
      if (!leavesNoValue(error)) throw error;
      return run.isInterrupted ? undefined : { k, size, value: null, reason: error.message };
    }
  }

  return {
    start: () => ({ rows: [] }),
    *units(table, run) {
      for (const k of ks) {
        yield unit({
          work: () => rowFor(k, run).catch((error: unknown) => ({ error })),
          merge(row) {
            if (row && 'k' in row) return void table.rows.push(row);
            table.error = row?.error;
            return 'stop';
          },
        });
        yield 'wait for all';
      }
    },
    progress: ({ rows }) => ({ text: `k = ${ks[rows.length]}` }),
    finish: (table, _, cutShort) => ({
      ...table,
      cutShort: table.error === undefined ? cutShort : undefined,
    }),
  };
}
