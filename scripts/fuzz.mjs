// `npm run fuzz [-- OPTION...]`: `verify` for a minute, unless the options give another time.
const given = process.argv.slice(2);
const time = given.some((word) => /^--time(=|$)/.test(word)) ? [] : ['--time', '60'];
process.argv.splice(2, 0, 'verify', ...time);
await import('../dist/cli/main.js');
