/** The `a5120` command. Each subcommand lives in a file of its own, which is loaded only when it is asked for. */
import { Argument, Command, CommanderError, InvalidArgumentError } from 'commander';
import { version } from '../../package.json';
import { explain } from '../explain';
import { HIGHEST_PORT } from '../protocol/serial';
import { DEFAULT_IDLE_SECONDS, IDLE_RANGE, parseIdleSeconds } from '../workstation/exhibit/plan';
import { SUBCOMMANDS } from './subcommands';
import { warn } from './warn';

const EXIT = { done: 0, failed: 1, wrongUsage: 2 } as const;

function portNumber(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= HIGHEST_PORT) return Number(text);
  throw new InvalidArgumentError(`Give a number from 0 to ${HIGHEST_PORT}.`);
}

function idleSeconds(text: string): number {
  const seconds = parseIdleSeconds(text);
  if (seconds === null) throw new InvalidArgumentError(IDLE_RANGE);
  return seconds;
}

async function program(args: readonly string[]): Promise<Command> {
  const root = new Command('a5120')
    .description('The Robotron A5120 office computer. With no command, opens the workstation.')
    .version(version)
    .helpCommand(true)
    .enablePositionalOptions()
    .exitOverride()
    .configureOutput({ outputError: (text, write) => write(text.replace(/^error: /, 'a5120: ')) })
    .usage('[options] [IMAGE...]\n       a5120 COMMAND ...')
    .addArgument(
      new Argument('[IMAGE...]', 'images, zips, folders or files for the drives; if the first boots, it goes in A'),
    )
    .option('--browser', 'open it in the web browser instead of its own window')
    .option('--no-open', 'in the browser: only print the address')
    .option('--port <number>', 'in the browser: the port on 127.0.0.1; 0 takes a free one', portNumber, 0)
    .option('--exhibit <snapshot>', 'for a museum: show the snapshot in full screen, and store nothing')
    .option(
      '--idle <seconds>',
      'in an exhibit: return to the snapshot so long after the last key or click',
      idleSeconds,
      DEFAULT_IDLE_SECONDS,
    )
    .action(async (images, options, command: Command) => {
      const { openExhibit, openWorkstation } = await import('./open');
      if (options.exhibit === undefined) {
        if (command.getOptionValueSource('idle') === 'cli') command.error('error: --idle needs --exhibit.');
        return openWorkstation(images, options);
      }
      if (images.length > 0) command.error('error: --exhibit takes no images: the snapshot brings its disks.');
      return openExhibit(options.exhibit, options.idle, options);
    });

  const wanted = args[0] === 'help' ? args[1] : args[0];
  for (const [name, { summary, load }] of Object.entries(SUBCOMMANDS)) {
    const command = root.command(name).summary(summary).description(summary);
    if (name === wanted) (await load()).define(command);
  }
  return root;
}

/** Runs the command line and gives the exit status. A failure is a line or two on standard error. */
export async function main(args: readonly string[]): Promise<number> {
  try {
    await (await program(args)).parseAsync(args, { from: 'user' });
    return EXIT.done;
  } catch (error) {
    // Commander has already said what is wrong, or shown the help that was asked for.
    if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.done : EXIT.wrongUsage;
    warn(explain(error));
    if (process.env.A5120_DEBUG) console.error(error);
    return EXIT.failed;
  }
}
