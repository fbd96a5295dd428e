import { InputError } from '../support/errors.ts';
import { grouped, quoted } from '../support/text.ts';
import { abs, gcd } from './integers.ts';

// Fractions as text, and text as fractions.

const FRACTION = /^([+-]?\d+)\s*\/\s*(\d+)$/;
const DECIMAL = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([+-]?\d+))?$/i;

export const isNumeral = (text: unknown) =>
  typeof text === 'string' && [FRACTION, DECIMAL].some((form) => form.test(text.trim()));

/** The limit on digits is checked before any power is taken. */
export function readNumeral(text: string, mostDigits: number): [numerator: bigint, denominator: bigint] {
  const tooLong = () => new InputError(`${quoted(text)} has more than ${grouped(mostDigits)} digits`);
  const fraction = FRACTION.exec(text.trim());
  if (fraction) {
    if (Math.max(fraction[1].length, fraction[2].length) > mostDigits) throw tooLong();
    if (BigInt(fraction[2]) === 0n) throw new InputError(`${quoted(text)} divides by zero`);
    return [BigInt(fraction[1]), BigInt(fraction[2])];
  }
  const decimal = DECIMAL.exec(text.trim());
  if (!decimal) throw new InputError(`${quoted(text)} is not a finite number such as 3, 0.25, 1e-9 or 2/3`);
  const [, sign, whole, places = '', exponent = '0'] = decimal;
  const power = Number(exponent) - places.length;
  if (Math.max(whole.length + places.length + Math.max(power, 0), 1 - power) > mostDigits) throw tooLong();
  const digits = BigInt(sign + whole + places);
  const scale = 10n ** BigInt(Math.abs(power));
  return power >= 0 ? [digits * scale, 1n] : [digits, scale];
}

/** For a fraction in lowest terms. */
export function decimalOf(numerator: bigint, denominator: bigint): string | undefined {
  let places = 0;
  for (let rest = denominator; rest !== 1n; places++) {
    const factor = gcd(rest, 10n);
    if (factor === 1n) return undefined;
    rest /= factor;
  }
  if (places === 0) return String(numerator);
  const digits = String((abs(numerator) * 10n ** BigInt(places)) / denominator).padStart(places + 1, '0');
  return `${numerator < 0n ? '-' : ''}${digits.slice(0, -places)}.${digits.slice(-places)}`;
}

/** Nobody types sixteen digits, so such a number came out of floating-point arithmetic. A quotient such as 12/19 may print with a few less. */
export function isRounded(value: number): boolean {
  const digits = String(value)
    .replace(/e.*|\D/g, '')
    .replace(/^0+|0+$/g, '').length;
  if (digits > 15 || digits < 13) return digits > 15;
  for (let divisor = 1; divisor < 1000; divisor++)
    if (Math.round(value * divisor) / divisor === value) return 1e15 % divisor !== 0;
  return false;
}
