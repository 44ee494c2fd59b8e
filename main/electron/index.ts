/** Electron's entry point. The installed app is the `a5120` command too. */
import { spawnSync } from 'node:child_process';
import { SUBCOMMANDS } from '../cli/subcommands';
import { distPath } from '../dist';
import { runApp } from './app';
import { runExhibit } from './exhibit';

const COMMAND_LINE_WORDS = [...Object.keys(SUBCOMMANDS), 'help', '--help', '-h', '--version', '-V', '--browser'];

/** Unpackaged, Electron's own options and the app's folder come first. */
function ownArguments(): string[] {
  const args = process.argv.slice(1).filter((argument) => argument !== '--no-sandbox');
  return process.defaultApp ? args.slice(args.findIndex((argument) => !argument.startsWith('-')) + 1) : args;
}

const args = ownArguments();
if (COMMAND_LINE_WORDS.includes(args[0]) || args.includes('--browser')) {
  // Waiting here, before Chromium starts up, means that the command needs no display.
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: '1' };
  const { status } = spawnSync(process.execPath, [distPath('main', 'a5120.cjs'), ...args], { env, stdio: 'inherit' });
  process.exit(status ?? 1);
} else if (args.some((argument) => /^--exhibit(=|$)/.test(argument))) {
  runExhibit(args);
} else {
  runApp(args);
}
