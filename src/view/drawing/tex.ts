// Text for pdflatex's typewriter font.

const SYMBOLS: Readonly<Record<string, string>> = {
  ' ': '\\ ',
  '−': '-',
  '–': '-',
  '’': '{\\char39}',
  '\u200e': '',
  // The typewriter font has other glyphs where the roman one has this stroke and the accents below.
  ł: '\\textrm{\\l}',
  Ł: '\\textrm{\\L}',
  ...Object.fromEntries(
    'ßss æae ÆAE œoe ŒOE øo ØO ıi'.split(' ').map((entry) => [entry[0], `\\${entry.slice(1)}{}`]),
  ),
  ...Object.fromEntries(
    `≤le ≥ge ≠ne ×times ·cdot ≈approx →to …ldots ∞infty αalpha βbeta γgamma δdelta εvarepsilon ζzeta ηeta θtheta
  ιiota κkappa λlambda μmu νnu ξxi πpi ρrho σsigma ςvarsigma τtau υupsilon φvarphi χchi ψpsi ωomega ΓGamma ΔDelta
  ΘTheta ΛLambda ΞXi ΠPi ΣSigma ΦPhi ΨPsi ΩOmega`
      .split(/\s+/)
      .map((entry) => [entry[0], `$\\${entry.slice(1)}$`]),
  ),
};

const ACCENTS: Readonly<Record<string, string>> = {
  '\u0300': '`',
  '\u0301': "'",
  '\u0302': '^',
  '\u0303': '~',
  '\u0304': '=',
  '\u0306': 'u',
  '\u0308': '"',
  '\u030a': 'r',
  '\u030c': 'v',
  '\u0327': 'c',
};

const OTHER_ACCENTS: Readonly<Record<string, (letter: string) => string>> = {
  '\u0307': (letter) => `\\textrm{\\.{${letter}}}`,
  '\u030b': (letter) => `\\textrm{\\H{${letter}}}`,
  '\u0326': (letter) => `\\textcommabelow{${letter}}`,
  // Neither font has an ogonek, which is a cedilla turned round.
  '\u0328': (letter) => `${letter}\\llap{\\reflectbox{\\c{}}}`,
};

function texOfCharacter(character: string): string | undefined {
  if (/^[A-Za-z0-9]$/.test(character)) return character;
  if (/^[!-~]$/.test(character)) return `{\\char${character.charCodeAt(0)}}`;
  const [, letter, accent = ''] = /^([A-Za-z])(.)$/.exec(character.normalize('NFD')) ?? [];
  if (ACCENTS[accent]) return `\\${ACCENTS[accent]}{${letter}}`;
  return OTHER_ACCENTS[accent]?.(letter) ?? SYMBOLS[character];
}

/**
 * A word that pdflatex has no glyphs for becomes an underlined number, its place in `unset`, to which it is added.
 * The length is in characters of the typewriter font.
 */
export function texOf(text: string, unset: string[]): { source: string; length: number } {
  let source = '';
  let length = 0;
  // A sign between two words, such as the arrow of an arc, belongs to neither.
  for (const [word] of text.normalize().matchAll(/[^ -~\u200e→−≤≥≠≈×·]+|[^]/gu)) {
    const parts = Array.from(word, texOfCharacter);
    if (!parts.includes(undefined)) {
      source += parts.join('');
      for (const part of parts) length += part?.startsWith('$') ? 1.8 : Number(part !== '');
      continue;
    }
    const number = String(unset.indexOf(word) + 1 || unset.push(word));
    source += `\\underline{${number}}`;
    length += number.length;
  }
  return { source, length };
}
