import { Command } from 'commander';
import { packageVersion } from '../shared/operations/core/package-files.js';
import { reportError } from './terminal/errors.js';
import { arrangeHelp } from './terminal/help.js';

export type CommandLoaders = ReadonlyMap<string, () => Promise<{ readonly command: Command }>>;

const OPTIONS_WITH_VALUES = ['--home', '--stack'];

const FOOTER = `
Start with "kopeck demo", or "kopeck init" for a folder of your own.
Exit status: 0 done; 1 some contracts failed and the rest are done; 2 bad input or usage,
and nothing changed; 3 stopped by a fault in storage, and safe to run again.`;

/** Options may also stand before the command's name. */
function commandFirst(args: readonly string[]): string[] {
  const at = args.findIndex(
    (arg, index) => !arg.startsWith('-') && !OPTIONS_WITH_VALUES.includes(args[index - 1] ?? ''),
  );
  return at <= 0 ? [...args] : [args[at] ?? '', ...args.toSpliced(at, 1)];
}

async function dispatch(commands: CommandLoaders, args: readonly string[]): Promise<void> {
  const program = new Command('kopeck')
    .description(
      'Interest, fees, payment notices and NAV inputs for loans and bonds, to the kopeck.',
    )
    .version(packageVersion())
    .addHelpText('after', FOOTER)
    .exitOverride();
  // Only the command that is asked for is loaded.
  const asked = commands.get(args[0] ?? '');
  for (const load of asked ? [asked] : commands.values()) {
    program.addCommand((await load()).command.exitOverride());
  }
  arrangeHelp(program);
  await program.parseAsync(args, { from: 'user' });
}

export async function runProgram(commands: CommandLoaders): Promise<void> {
  // The SDK would announce on every run that its later releases will need a newer Node.
  process.env.AWS_SDK_JS_NODE_VERSION_SUPPORT_WARNING_DISABLED ??= 'true';

  // A reader such as "head" may close the pipe early.
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE') {
      throw error;
    }
  });

  const args = commandFirst(process.argv.slice(2));
  await dispatch(commands, args).catch((error: unknown) => {
    process.exitCode = reportError(error, args.includes('--json'));
  });
}
