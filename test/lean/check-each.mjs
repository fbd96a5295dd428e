// Runs dist/checker.mjs on each file by itself, in one process, and prints the exit codes as JSON.
const [node, script, ...files] = process.argv;
const print = console.log;
Object.assign(console, { log() {}, error() {} });
const codes = [];
for (const [place, file] of files.entries()) {
  process.argv = [node, script, file];
  process.exitCode = 0;
  await import(`../../dist/checker.mjs?${place}`);
  codes.push(process.exitCode);
}
process.exitCode = 0;
print(JSON.stringify(codes));
