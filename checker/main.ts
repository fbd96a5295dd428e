import { checkFiles } from './certificates.ts';
import { Wrong } from './faults.ts';

const USAGE = `Usage: node checker.mjs FILE...

It checks certificates of moatcheck's proofs for every graph, and prints what they prove. Name all shards together.
It exits with 1 if one is wrong, and with 2 if it cannot read one or a shard is missing.`;

async function check(paths: readonly string[]): Promise<void> {
  const { theorems, lacking } = await checkFiles(paths);
  for (const theorem of theorems) console.log(`Proved: ${theorem}`);
  for (const cause of lacking) console.error(`checker: ${cause}`);
  if (lacking.length > 0) process.exitCode = 2;
}

try {
  const words = process.argv.slice(2);
  if (words.includes('--help') || words.includes('-h')) console.log(USAGE);
  else await check(words);
} catch (error) {
  console.error(`checker: ${error instanceof Error ? error.message : String(error)}`);
  process.exitCode = error instanceof Wrong ? 1 : 2;
}
