import { COLOURS } from './marks.ts';

const DARK = {
  paper: '14171B',
  ink: 'E9ECEF',
  faint: '8D96A0',
  growing: '1F6FA8',
  dead: '3D444D',
  failing: '4A2624',
};

/** A drawing names its light colours, so only the page can darken it, and what is saved or printed stays light. */
const darkDrawings = Object.entries(DARK).flatMap(([name, dark]) =>
  ['fill', 'stroke'].map((paint) => `svg [${paint}="#${COLOURS[name]}"] { ${paint}: #${dark} }`),
);

/** The colours of a page, in the light and in the dark. */
export const THEME = `
:root { --paper: #fff; --ink: #1a1d21; --faint: #5b636d; --rule: #d8dce1; --good: #14703a; --bad: #b3261e; --doubt: #8a5a00 }
@media screen and (prefers-color-scheme: dark) {
  :root { color-scheme: dark; --paper: #${DARK.paper}; --ink: #${DARK.ink}; --faint: #a3acb7; --rule: #343b44; --good: #6fd399; --bad: #ff8f87; --doubt: #f2c265 }
  ${darkDrawings.join('\n  ')}
}`;
