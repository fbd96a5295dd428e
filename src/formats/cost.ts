import { Rational } from '../core/exact/rational.ts';
import { InputError } from '../core/support/errors.ts';
import { quoted } from '../core/support/text.ts';
import { LIMITS } from './limits.ts';

/** Reads a cost exactly, from text or from a JavaScript value. */
export function costFrom(value: unknown): Rational {
  const cost = exactly(value);
  if (cost.isNegative) throw new InputError(`the cost ${quoted(String(value))} is negative`);
  return cost;
}

function exactly(value: unknown): Rational {
  if (typeof value === 'string') return Rational.parse(value, LIMITS.digits);
  if (typeof value === 'number' || typeof value === 'bigint' || value instanceof Rational)
    return Rational.from(value);
  throw new InputError(`a cost must be a number or a string, not ${describeValue(value)}`);
}

export function describeValue(value: unknown): string {
  if (typeof value === 'string') return quoted(value);
  if (Array.isArray(value)) return `a list of ${value.length}`;
  if (value === undefined) return 'nothing';
  if (typeof value === 'number' || typeof value === 'boolean' || typeof value === 'bigint')
    return String(value);
  if (value instanceof Rational) return 'a Rational';
  if (value instanceof Map || value instanceof Set || value instanceof Promise)
    return `a ${value.constructor.name}`;
  return value === null ? 'null' : `${typeof value === 'object' ? 'an' : 'a'} ${typeof value}`;
}
