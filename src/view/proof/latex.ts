import { Points } from '../../../checker/points.ts';
import { MOST_PAIRS } from '../../../checker/rule.ts';
import type { Theorem } from '../../prove/cases/proof-in-cases.ts';
import { texOf } from '../drawing/tex.ts';
import type { ProofDocument } from './document.ts';
import { claimInSymbols, SUBSCRIPTS } from './notation.ts';
import type { Passage } from './outline.ts';

const SIGNS: Readonly<Record<string, string>> = {
  '≤': '\\le ',
  '≥': '\\ge ',
  '−': '-',
  '·': '\\cdot ',
  '…': '\\ldots',
  '′': '{}^\\prime',
  '{': '\\{',
  '}': '\\}',
  ', ': ',\\allowbreak ',
  ξ: '\\xi',
  ℓ: '\\ell',
  ⱼ: '_j',
};

const raised = (digits: string) => Array.from(digits, (digit) => SUBSCRIPTS.indexOf(digit)).join('');

function formulaAsTex(formula: string): string {
  return formula.replace(
    /_[A-Z-]+|[₀-₉]+|(?<![\d.e/-] *)\d+\/\d+(?![\d.e])|\b(?:opt|cost|unjoined|overload|min|max)|, |./gu,
    (token) => {
      if (token.startsWith('_')) return `_{\\textrm{\\scriptsize ${token.slice(1)}}}`;
      if (/^[₀-₉]/.test(token)) return `_{${raised(token)}}`;
      if (/^\d+\//.test(token)) return `\\frac{${token.replace('/', '}{')}}`;
      return /^[a-z]{2}/.test(token) ? `\\mathrm{${token}}` : (SIGNS[token] ?? token);
    },
  );
}

/** It may break at a space. */
const verbatim = (text: string) =>
  `\\texttt{${text
    .split(/ +/)
    .map((word) => texOf(word, []).source)
    .join(' ')}}`;

function asTex(sentence: string): string {
  return sentence.replace(/\$([^$]*)\$|`([^`]*)`|[’–]/g, (sign, formula?: string, text?: string) => {
    if (formula !== undefined) return `$${formulaAsTex(formula)}$`;
    if (text !== undefined) return verbatim(text);
    return sign === '’' ? "'" : '--';
  });
}

/** Deeper cases are indented no further, so that a line keeps its room. */
const DEEPEST = 12;

function passageAsTex({ label, sentences, passages, rows }: Passage, depth: number): string[] {
  const indent = Math.min(depth, DEEPEST);
  return [
    `\\case{${indent}}{${asTex(label)}.} ${sentences.map(asTex).join('\n')}`,
    ...rows.map(
      ({ factor, inequality, reason }) =>
        `\\row{${indent}}{${factor}}{${formulaAsTex(inequality)}}{${asTex(reason)}}`,
    ),
    ...passages.flatMap((own) => passageAsTex(own, depth + 1)),
  ];
}

/** The checker's sentence. Its scope quotes a rule's text, and names the parameters. */
function statementAsTex({ claim, statement }: Theorem): string {
  const points = new Points(MOST_PAIRS, statement.includes(' from one root, '));
  const scope = statement
    .slice(claim.length)
    .replace(/"([^"]*)"|\w+ = [-\d/]+/g, (own, rule?: string) => `\`${rule ?? own}\``);
  const pairs = claim.includes('pairs') ? ' Here $k$ is the number of pairs.' : '';
  return asTex(claimInSymbols(claim, points) + scope + pairs);
}

const PREAMBLE = String.raw`\documentclass{article}
\usepackage{amsthm}
\setlength{\textwidth}{17cm}\setlength{\oddsidemargin}{-0.5cm}
\setlength{\textheight}{24cm}\setlength{\topmargin}{-2cm}
\newtheorem{theorem}{Theorem}
\newcommand{\case}[2]{\par\smallskip\noindent\hangindent=\dimexpr#1em+1em\relax\hspace*{#1em}\textbf{#2}}
\newcommand{\row}[4]{\par\nopagebreak[3]\noindent\hangindent=\dimexpr#1em+5em\relax\hspace*{#1em}%
  \makebox[4em][r]{$#2\,\times$\quad}$#3$\hfil\penalty50\hbox{}\nobreak\hfill\quad{\small #4}}
\begin{document}
\sloppy`;

export function proofAsLatex({ preface, sections }: ProofDocument): string {
  const lines = sections.flatMap(({ theorem, heading, passages, examples }) => [
    '',
    '\\begin{theorem}',
    statementAsTex(theorem),
    '\\end{theorem}',
    `\\begin{proof}[${heading}]\\leavevmode`,
    ...passages.flatMap((own) => passageAsTex(own, 0)),
    '\\par\\end{proof}',
    ...examples.flatMap((own) => passageAsTex(own, 0)),
  ]);
  return [PREAMBLE, '\\noindent', ...preface.map(asTex), ...lines, '\\end{document}'].join('\n');
}
