import { Command, CommanderError, Option } from 'commander';
import type { Language } from '../shared/messages/locale.js';
import { message } from '../shared/messages/message.js';
import { packageVersion } from '../shared/operations/core/package-files.js';
import { DEFAULT_HOME } from '../shared/operations/local-host.js';
import { COMMANDS } from './command-list.js';
import type { Declaration, Flag } from './declaration.js';
import { execute } from './execute.js';
import { flagName, flagsOf, LANGUAGE } from './flags.js';
import { reportError } from './terminal/errors.js';
import { arrangeHelp, examplesText } from './terminal/help.js';
import { type Environment, languageOfLocale, type Words } from './terminal/language.js';
import { EXIT, type Streams, Terminal } from './terminal/terminal.js';
import type { Given } from './terminal/view.js';
import { usageError } from './usage-errors.js';

const OPTIONS_WITH_VALUES = ['--home', '--stack', '--language'];

const DESCRIPTION: Words = {
  en: 'Interest, fees, payment notices and NAV inputs for loans and bonds, to the kopeck.',
  ru: 'Проценты, комиссии, уведомления о платежах и данные для СЧА по кредитам и облигациям — с точностью до копейки.',
};

const VERSION: Words = { en: 'output the version number', ru: 'показать номер версии' };

/** Options may also stand before the command's name. */
function commandFirst(args: readonly string[]): string[] {
  const at = args.findIndex(
    (arg, index) => !arg.startsWith('-') && !OPTIONS_WITH_VALUES.includes(args[index - 1] ?? ''),
  );
  return at <= 0 ? [...args] : [args[at] ?? '', ...args.toSpliced(at, 1)];
}

function optionFor(field: string, flag: Flag, language: Language): Option {
  const option = new Option(`${flagName(field)} ${flag.value ?? ''}`.trimEnd(), flag.help[language])
    .makeOptionMandatory(flag.isRequired ?? false)
    .hideHelp(flag.isHidden ?? false)
    .conflicts(flag.excludes ?? []);
  return flag.choices ? option.choices(flag.choices) : option;
}

function addCommand(program: Command, declaration: Declaration, language: Language): Command {
  const { operation, summary, examples } = declaration;
  const command = program
    .command(operation.name)
    .description(summary[language])
    .addHelpText('after', examplesText(operation.name, examples, language));
  for (const [syntax, argument] of Object.entries(declaration.arguments ?? {})) {
    command.argument(syntax, argument.help[language], argument.default);
  }
  for (const [field, flag] of Object.entries(flagsOf(declaration))) {
    command.addOption(optionFor(field, flag, language));
  }
  return command;
}

function givenTo(command: Command, { defaultHome = DEFAULT_HOME }: Declaration): Given {
  const operands = command.registeredArguments.map((one, at) => [
    one.name(),
    command.processedArgs[at],
  ]);
  const flags = command.optsWithGlobals<Partial<Given>>();
  return { ...Object.fromEntries(operands), ...flags, home: flags.home ?? defaultHome };
}

function emptyProgram({ language, streams: { stdout, stderr } }: Terminal): Command {
  return new Command('kopeck')
    .description(DESCRIPTION[language])
    .version(packageVersion(), '-V, --version', VERSION[language])
    .addOption(optionFor('language', LANGUAGE, language))
    .exitOverride()
    .configureOutput({
      writeOut: (text) => stdout.write(text),
      writeErr: (text) => stderr.write(text),
      // A usage error is reported like any other, in the terminal's language.
      outputError: () => undefined,
    });
}

async function dispatch(args: readonly string[], terminal: Terminal): Promise<number> {
  const program = emptyProgram(terminal);
  let status: number = EXIT.done;
  // Only the command that is asked for is loaded.
  const asked = COMMANDS.get(args[0] ?? '');
  for (const load of asked ? [asked] : COMMANDS.values()) {
    const { command: declaration } = await load();
    const command = addCommand(program, declaration, terminal.language);
    command.action(async () => {
      status = await execute(declaration, givenTo(command, declaration), terminal);
    });
  }
  arrangeHelp(program, terminal.language);
  await program.parseAsync(args, { from: 'user' });
  return status;
}

/** Runs one command line, and returns its exit status. */
export async function runProgram(
  args: readonly string[],
  environment: Environment,
  streams: Streams,
): Promise<number> {
  const terminal = new Terminal(args, environment, streams);
  const { KOPECK_LANGUAGE: text } = environment;
  if (text && !languageOfLocale(text) && !terminal.flaggedLanguage) {
    terminal.noteSome([message('usage.language-unknown', { text })], 'warning');
  }
  try {
    return await dispatch(commandFirst(args), terminal);
  } catch (error) {
    if (error instanceof CommanderError) {
      return error.exitCode === 0 ? EXIT.done : reportError(usageError(error), terminal);
    }
    return reportError(error, terminal);
  }
}
