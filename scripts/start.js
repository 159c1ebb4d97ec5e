await import('./setup.js');
// npm runs scripts in the package's folder, but paths in the arguments are the caller's.
process.chdir(process.env.INIT_CWD ?? '.');
await import('../dist/cli.js');
