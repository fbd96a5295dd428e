import { closest, distance } from 'fastest-levenshtein';
import { quoted } from './text.ts';

const LONG_FORMS = new Map([
  ['parameter', 'params'],
  ['parameters', 'params'],
  ['minimise', 'minimize'],
  ['maximise', 'maximize'],
]);

const plain = (name: string) => name.toLowerCase().replace(/[_ -]/g, '');
const lettersOf = (name: string) => name.split('').toSorted().join('');

/** The name that was surely meant: the two differ in case, by a slip of one key, or by two in a long name. */
function nearMiss(given: string, names: readonly string[]): string | undefined {
  const typed = LONG_FORMS.get(plain(given)) ?? plain(given);
  return names.find((own) => {
    const name = plain(own);
    const slips = name.length >= 8 || lettersOf(name) === lettersOf(typed) ? 2 : 1;
    return own !== given && name[0] === typed[0] && distance(name, typed) <= slips;
  });
}

/** Ends a refusal of a name that is none of these. */
export function didYouMean(given: string, names: readonly string[]): string {
  return `did you mean ${quoted(nearMiss(given, names) ?? closest(given, names))}?`;
}

/** The keys of an object and of its classes. */
export function keysOf(value: object): string[] {
  const keys: string[] = [];
  for (let own = value; own && Object.getPrototypeOf(own); own = Object.getPrototypeOf(own))
    keys.push(...Object.getOwnPropertyNames(own).filter((key) => own === value || key !== 'constructor'));
  return Object.getPrototypeOf(value) ? keys : Object.keys(value);
}

/** For an object that may have fields of its own: the keys that must have been meant as one of `names`. */
export function misspeltKeys(value: object, names: readonly string[]): string[] {
  return keysOf(value).filter((key) => {
    const meant = names.includes(key) ? undefined : nearMiss(key, names);
    return meant !== undefined && (Reflect.get(value, meant) === undefined || plain(meant) === plain(key));
  });
}
