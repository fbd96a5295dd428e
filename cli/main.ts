#!/usr/bin/env node
// On an older Node, the first missing built-in would give a stack trace and the exit code of a verdict.
if (!Reflect.has(process, 'getBuiltinModule')) {
  console.error(`moatcheck: this is Node ${process.versions.node}; it needs Node 20.19, or 22 or later`);
  process.exit(2);
}
await import('./process.ts');
