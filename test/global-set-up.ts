import { execFileSync } from './spawn.ts';

/** The command-line tests and the host of a user's module run the build. */
export default function setUp() {
  execFileSync(process.execPath, ['scripts/set-up.mjs'], { stdio: 'inherit' });
}
