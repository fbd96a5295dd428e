// The thread of a worker that runs the tasks. It loads the laws and the method for itself, from the same options.
import '../src/jobs/solve/solve.ts';
import { serve } from '../src/run/workers/serve.ts';
import './job-commands.ts';
import { loadWorkspace, type Setup } from './workspace.ts';

serve((setup: Setup) => loadWorkspace(setup, { tell: console.error, warn() {} }));
