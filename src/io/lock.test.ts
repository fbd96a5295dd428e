import { readdirSync, utimesSync } from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratch } from '../../test/helpers.ts';
import { spawnSync } from '../../test/spawn.ts';
import { lockFile } from './lock.ts';

const here = encodeURIComponent(hostname());

test.each([
  ['a running process', true, `${process.ppid}@${here}`, 3600],
  ['a process that has ended', false, `${spawnSync('true').pid}@${here}`, 0],
  ['another machine', true, '1@elsewhere', 0],
  ['another machine, long ago', false, '1@elsewhere', 3600],
])('the lock of %s keeps this one out: %s', (_, isHeld, holder, age) => {
  const name = `.file.lock-${holder}`;
  const folder = scratch({ [name]: '' });
  utimesSync(join(folder, name), Date.now() / 1000 - age, Date.now() / 1000 - age);
  const lock = lockFile(join(folder, 'file'));
  if (typeof lock === 'function') lock();
  expect([typeof lock, readdirSync(folder)]).toEqual(isHeld ? ['string', [name]] : ['function', []]);
});
