import { checkFiles } from './certificates.ts';
import { Wrong } from './faults.ts';

try {
  const { theorems, lacking } = await checkFiles(process.argv.slice(2));
  for (const theorem of theorems) console.log(`Proved: ${theorem}`);
  for (const cause of lacking) console.error(`checker: ${cause}`);
  if (lacking.length > 0) process.exitCode = 2;
} catch (error) {
  console.error(`checker: ${error instanceof Error ? error.message : String(error)}`);
  process.exitCode = error instanceof Wrong ? 1 : 2;
}
