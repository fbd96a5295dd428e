// Builds the proofs and programs in lean/, and prints each main theorem with its axioms.
import { lake, PROJECT, uncheckedIn } from './lean-project.mjs';

const complaints = uncheckedIn(PROJECT);
for (const complaint of complaints) console.error(complaint);
if (complaints.length > 0) process.exit(1);

lake(['build', '--wfail']);
lake(['env', 'lean', 'Axioms.lean']);
