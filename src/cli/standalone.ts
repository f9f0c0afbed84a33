/** Starts the standalone executable. */
import { basename } from 'node:path';
import { main } from './main.js';

// `argv` names a file inside the executable; only `argv0` shows a link named `sysctl`.
void main(basename(process.argv0), process.argv.slice(2)).then((status) => {
  process.exitCode = status;
});
