import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { SaxesParser } from 'saxes';
import { expect, test } from 'vitest';
import { analyse, readInstance } from '../../api/index.ts';
import { cli, command, ROOT, scratch, texts } from '../helpers.ts';
import { execFileSync } from '../spawn.ts';

/** A Python with NetworkX, igraph, pandas and graph-tool. */
const PYTHON = process.env.MOATCHECK_PYTHON ?? '/usr/bin/python3';

const run = (cwd, program, script) =>
  execFileSync(program, [join(import.meta.dirname, script)], {
    cwd,
    encoding: 'utf8',
    env: { ...process.env, LC_ALL: 'C.UTF-8' },
  });

test.each([
  [PYTHON, 'write_files.py', 31],
  ['Rscript', 'write_files.R', 14],
])('every file that %s %s saves gives the right optimum', async (program, script, count) => {
  const folder = scratch();
  run(folder, program, script);
  expect(readdirSync(folder)).toHaveLength(count);
  for (const file of readdirSync(folder)) {
    const warnings = [];
    const instance = readInstance(join(folder, file), {
      terminals: file.startsWith('named') ? ['Köln', 'c'] : ['1', '3'],
      onWarning: (line) => warnings.push(line),
    });
    expect
      .soft([instance.size, String(await analyse(instance).optimum()), warnings], file)
      .toEqual([
        { vertices: 3, edges: 3, pairs: 1 },
        '7/2',
        file.includes('guessed') ? [expect.stringContaining('as the cost')] : [],
      ]);
  }
});

test('NetworkX, igraph and graph-tool get numbers from our GraphML, and hand the exact costs back', () => {
  const folder = scratch();
  cli(folder, ['convert', join(ROOT, 'test/data/formats/saved/fractions.json'), 'ours.graphml']);
  const weights = [0.25, 0.1 + 0.2, 1 / 3];
  expect(JSON.parse(run(folder, PYTHON, 'read_back.py'))).toEqual([weights, weights, weights]);
  for (const tool of ['nx.graphml', 'igraph.graphml', 'igraph.gml', 'graph-tool.graphml']) {
    const { draft } = readInstance(join(folder, tool));
    expect(texts(draft.edges.map((edge) => edge[2])), tool).toEqual(expect.arrayContaining(['1/4', '1/3']));
    expect(draft.pairs.join(' '), tool).toBe('a,b a,c');
  }
});

test('a JUnit report has only the attributes that Jenkins’s junit-10.xsd allows', async () => {
  const allowed = {
    testsuites: ['name', 'time', 'tests', 'failures', 'errors'],
    testsuite: ['name', 'time', 'tests', 'failures', 'errors', 'skipped'],
    properties: [],
    property: ['name', 'value'],
    testcase: ['name', 'time', 'classname'],
    failure: ['type', 'message'],
    error: ['type', 'message'],
    skipped: ['type', 'message'],
  };
  const folder = scratch();
  await command(
    folder,
    'verify cross-monotonic forest-feasible --method akr --pairs 4 --runs 100 --seed 3 --junit out.xml',
  );
  const tags = [];
  const parser = new SaxesParser();
  parser.on('opentag', (tag) => tags.push(tag));
  parser.write(readFileSync(join(folder, 'out.xml'), 'utf8')).close();
  expect(tags.map(({ name }) => name)).toContain('failure');
  for (const { name, attributes } of tags)
    expect(allowed[name], name).toEqual(expect.arrayContaining(Object.keys(attributes)));
});
