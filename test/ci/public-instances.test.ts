import { parse } from 'csv-parse/sync';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { Rational } from '../../src/core/exact/rational.ts';
import { cli, command, scratch } from '../helpers.ts';

const FOLDER = process.env.MOATCHECK_INSTANCES;
const rows = FOLDER ? parse(readFileSync(join(FOLDER, 'expected.csv')), { columns: true }) : [];

/** What the message must say, by what the row's reason says. */
const REFUSALS = [
  /lists none/,
  /split across components/,
  /prize-collecting/,
  /maximum-weight connected subgraph/,
  /stochastic/,
  /directed/,
];

describe.skipIf(!FOLDER)('the public benchmark files', () => {
  test.each(rows.filter((row) => row.refuse))('$file is refused', async ({ file, refuse }) => {
    const { status, stderr } = await command(FOLDER, ['solve', file]);
    expect(status).toBe(2);
    expect(stderr.replace(file, '').split(';')[0]).toMatch(REFUSALS.find((words) => words.test(refuse)));
  });

  test.each(rows.filter((row) => !row.refuse))('$file matches', (row) => {
    const certificate = join(scratch(), 'certificate.json');
    const mustFinish = /^(steinlib|forest)\/b\d/.test(row.file) || row.liftedCut !== '';
    const wanted = [
      'deathTimes',
      'totalShare',
      'optimum',
      ...(row.liftedCut ? ['undirectedCut', 'liftedCut'] : []),
    ];
    const { json } = cli(FOLDER, [
      'solve',
      row.file,
      '--json',
      '--only',
      wanted.join(),
      '--time',
      mustFinish ? '60' : '1',
      '--certificate',
      certificate,
    ]);

    expect(json.deathTimes).toHaveLength(Number(row.pairs));
    if (row.totalShare) expect(json.totalShare).toBe(row.totalShare);
    for (const name of row.liftedCut ? ['undirectedCut', 'liftedCut'] : []) {
      expect(Math.abs(Rational.from(json[name]).toNumber() / row[name] - 1)).toBeLessThan(1e-6);
    }
    if (/^(steinlib|forest)\/b\d/.test(row.file)) expect(json.certified).toContain('optimum');

    const audited = cli(FOLDER, ['audit', certificate, '--json']).json;
    expect(audited.valid).toBe(true);
    for (const { lower, upper } of [
      json.bounds?.optimum ?? { lower: json.optimum, upper: json.optimum },
      audited,
    ]) {
      expect(
        Rational.from(lower).le(row.optimum || upper) && Rational.from(upper).ge(row.optimum || lower),
        `${lower} to ${upper}`,
      ).toBe(true);
    }
  });
});
