/** What the npm scripts run: `node main/build/run.js [SCRIPT [ARGUMENT...]]` sets up, then runs the script. */
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { bootstrap } from './bootstrap.js';
import { ROOT } from './folders.js';

try {
  await bootstrap();
} catch (error) {
  console.error(`The build failed: ${error instanceof Error ? error.message : error}`);
  process.exit(1);
}

// The script runs in this process, because starting a second Node would cost more than all the checks above.
const [script] = process.argv.splice(2, 1);
if (script) {
  process.argv[1] = resolve(ROOT, script);
  if (script.endsWith('.cjs')) {
    // npm moves to the package's folder, but the user's file names are meant from where the user stands.
    if (process.env.npm_package_json === resolve(ROOT, 'package.json')) process.chdir(process.env.INIT_CWD ?? '.');
    createRequire(import.meta.url)(process.argv[1]);
  } else {
    await import(pathToFileURL(process.argv[1]).href);
  }
}
