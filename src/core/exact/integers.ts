const SAFE = BigInt(Number.MAX_SAFE_INTEGER);
const LEHMER_FROM = 1n << 256n;

export function abs(value: bigint): bigint {
  return value < 0n ? -value : value;
}

/** The number of binary digits, rounded up to a multiple of four. */
export function bitLength(value: bigint): number {
  return abs(value).toString(16).length * 4;
}

export function gcd(first: bigint, second: bigint): bigint {
  let a = abs(first);
  let b = abs(second);
  if (a > LEHMER_FROM && b > LEHMER_FROM) [a, b] = a < b ? shortenByLehmer(b, a) : shortenByLehmer(a, b);
  while (a > SAFE || b > SAFE) {
    if (b === 0n) return a;
    const rest = a % b;
    a = b;
    b = rest;
  }
  return BigInt(safeGcd(Number(a), Number(b)));
}

/** For safe integers that are not negative. */
export function safeGcd(first: number, second: number): number {
  let x = first;
  let y = second;
  while (y !== 0) {
    const rest = x % y;
    x = y;
    y = rest;
  }
  return x;
}

export function lcm(a: bigint, b: bigint): bigint {
  return a % b === 0n ? a : (a / gcd(a, b)) * b;
}

/** Lehmer's method takes many Euclidean steps on the leading digits. Shares can have thousands of digits. */
function shortenByLehmer(larger: bigint, smaller: bigint): [bigint, bigint] {
  let a = larger;
  let b = smaller;
  let shift = BigInt(bitLength(a));
  while (b > LEHMER_FROM) {
    while (a >> shift < 1n << 42n) shift -= 8n;
    let x = Number(a >> shift);
    let y = Number(b >> shift);
    let p = 1;
    let q = 0;
    let r = 0;
    let s = 1;
    while (y + r !== 0 && y + s !== 0) {
      const quotient = Math.floor((x + p) / (y + r));
      if (quotient !== Math.floor((x + q) / (y + s))) break;
      [p, q, r, s, x, y] = [r, s, p - quotient * r, q - quotient * s, y, x - quotient * y];
    }
    [a, b] = q === 0 ? [b, a % b] : [BigInt(p) * a + BigInt(q) * b, BigInt(r) * a + BigInt(s) * b];
  }
  return [a, b];
}
