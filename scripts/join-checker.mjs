// Joins the compiled files of checker/ into dist/checker.mjs. A bundler would drop the comments, and a referee reads it.
import { readFileSync, writeFileSync } from 'node:fs';
import { format } from 'oxfmt';

/** In the order in which to read them. Each uses only those before it. */
const FILES =
  'faults lists form guard points expression claim rule moats header goal forests cuts steps proof certificates main'.split(
    ' ',
  );
const IMPORT = /^import [^;]* from '(.*)';\n/gm;

const PREFACE = `// The checker of moatcheck's proofs for every graph with k pairs. MIT licence.
//
//   node checker.mjs FILE...
//
// It prints what the certificates prove, and exits with 0. It exits with 1 if one is wrong, and with 2 if it cannot
// read one. The manual's page checker.md has the format, and the lemmas that the comments cite by their numbers.
// Numbers in brackets are those of Könemann, Leonardi, Schäfer and van Zwam, "From Primal-Dual to Cost Shares and Back".
// All arithmetic is on BigInt. A plain number is only ever a point, a player, a count or a place in a list.
`;

const sources = FILES.map((name) => ({
  name,
  code: readFileSync(`build/checker/${name}.js`, 'utf8')
    .replaceAll('"./', "'./")
    .replaceAll('.js";', ".js';"),
}));
const imports = sources
  .flatMap(({ code }) => [...code.matchAll(IMPORT)])
  .filter(([, from]) => from.startsWith('node:'));
const sections = sources.map(({ name, code }) => {
  const body = code
    .replace(IMPORT, '')
    .replace(/^export /gm, '')
    // The compiler drops blank lines. They go back before each function, class and method.
    .replace(/(?<=[;}]\n)(?=\/\*\*|(async )?function|class )/g, '\n')
    .replace(/(?<=\n {4}\}\n)(?= {4}(\/\*\*|static |get |\*?\w+\(.*\{\n))/g, '\n')
    .replace(/(?<=\n\}\n)(?=\S)/g, '\n');
  return `// ---- checker/${name}.ts ----\n\n${body}`;
});
const joined = [PREFACE, imports.map(([line]) => line).join(''), ...sections].join('\n');
const { code } = await format('checker.mjs', joined, { printWidth: 120, singleQuote: true });
writeFileSync('dist/checker.mjs', code);
