import type { Instance } from '../../core/instance/instance.ts';
import type { Stop } from '../../core/support/stop.ts';
import type { AnalysisOptions } from '../../law/analysis/analysis.ts';
import type { Expression } from '../../law/analysis/expression.ts';
import type { InstanceSource, Law, Space } from '../../law/law.ts';
import type { Tally } from '../../law/results/tally.ts';

/** What a thread has loaded. */
export interface TaskContext {
  readonly options: AnalysisOptions;
  readonly stop: Stop;
  law(id: string): Law;
  /** The expression of `maximize`, and its instances. */
  loadSearch?(
    text: string,
    caps: Pick<Space, 'vertices' | 'pairs'>,
  ): Promise<{ expression: Expression; source: InstanceSource }>;
  /** A family of `tabulate`. */
  loadFamily?(reference: string): Promise<(k: number) => Promise<Instance>>;
}

/** What one batch of an enumeration came to. */
export interface BatchResult {
  readonly instances: number;
  readonly tallies: readonly (readonly [id: string, tally: Tally])[];
  /** The time or Ctrl-C came first, so only its violations count. */
  readonly cutShort: boolean;
  /** It was too long, and did only its start. The batches after it are dropped, and all that is left is listed again. */
  readonly isPartial?: boolean;
}

/** `until` is a moment of wall-clock time. */
export async function mustEnd({ stop }: TaskContext, until: number): Promise<boolean> {
  return (until !== Infinity && Date.now() >= until) || stop.poll();
}
