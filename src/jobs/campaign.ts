import { VERSION } from '../io/version.ts';
import type { AnalysisOptions } from '../law/analysis/analysis.ts';
import { describeMethod } from '../law/counterexample/to-counterexample.ts';
import { type Law, lawsNamed, reasonToSkip, statementFor } from '../law/law.ts';
import type { Description } from '../law/results/description.ts';
import { type LawProgress, newProgress } from '../law/results/law-progress.ts';
import type { Reporter } from '../run/progress.ts';

export interface LawChoice {
  readonly laws: readonly Law[];
  /** Every law that a task may name. */
  readonly known: readonly Law[];
  /** Whether the laws were picked, and not just those that apply. */
  readonly named: boolean;
  /** The ids of the laws that may not be skipped: those that were named, and the user's own. */
  readonly wanted: ReadonlySet<string>;
}

/** What a job is about: the laws, the method, and where findings go. */
export interface Campaign extends LawChoice {
  readonly options: AnalysisOptions;
  readonly store: string;
  /** Whether the user asked for saving, so that a false claim's counterexample is saved in any case. */
  readonly saveAll: boolean;
  /** Of the user's own files, if any take part. */
  readonly digest?: string;
  readonly reporter: Reporter;
}

/** The laws that were picked, by id or as values; by default, those that can apply to the method. */
export function chooseLaws(
  available: readonly Law[],
  picked: readonly (Law | string)[] | undefined,
  ofKls: boolean,
): LawChoice {
  const known = [...new Set([...(picked ?? []).filter((law) => typeof law !== 'string'), ...available])];
  const laws = picked
    ? [...new Set(picked.flatMap((law) => (typeof law === 'string' ? lawsNamed([law], known) : law)))]
    : known.filter((law) => ofKls || law.scope !== 'paper');
  const wanted = laws.filter((law) => law.scope === 'user' || picked?.includes(law.id)).map(({ id }) => id);
  return { laws, known, named: picked !== undefined, wanted: new Set(wanted) };
}

/** Raise a command's number when a run, a batch or a built-in law of it comes to mean something else. */
const EDITIONS: Record<string, number | undefined> = { verify: 3, prove: 1 };

export function describeJob(
  command: string,
  seed: number,
  own: object,
  { laws, options, digest }: Campaign,
): Description {
  return {
    command,
    seed,
    ...own,
    release: VERSION,
    edition: EDITIONS[command],
    laws: laws.map(({ id }) => id),
    method: describeMethod(options.subject),
    files: digest,
  };
}

export function startProgress(law: Law, { options: { subject }, named, wanted }: Campaign): LawProgress {
  return {
    ...newProgress(law, subject.tolerance),
    skipped: reasonToSkip(law, subject, named),
    mustBeJudged: wanted.has(law.id) || undefined,
  };
}

/** The same for a job that brings its own instances. */
export function startOnInstances(law: Law, campaign: Campaign): LawProgress {
  const part = startProgress(law, campaign);
  return law.cases.form === 'family' ? { ...part, skipped: 'it is about one family of instances' } : part;
}

/** What a sentence about this law must say beside the method's own terms. */
export function wordingOf(law: Law, { options: { subject } }: Campaign) {
  const { statementWith, domain, maxCost } = law;
  const terms = [
    ...(statementWith && !subject.stated.factor ? [`the factor ${subject.factor}`] : []),
    ...(domain.length > 0 ? [`the law’s domain ${domain.join(', ')}`] : []),
    ...(maxCost ? [`the law’s limit of ${maxCost} on a cost`] : []),
  ];
  return { statement: statementFor(law, subject), isOwn: law.scope === 'user', terms };
}
