import { userInfo } from 'node:os';
import { InputError } from '../shared/basics/errors.js';
import { about, type Message } from '../shared/messages/message.js';
import { reworded } from '../shared/messages/reword.js';
import { word } from '../shared/messages/word.js';
import type { Observer } from '../shared/operations/core/book.js';
import { invoke } from '../shared/operations/core/invoke.js';
import { localHost } from '../shared/operations/local-host.js';
import { plainText } from '../shared/reports/formats/plain-text.js';
import type { Declaration } from './declaration.js';
import { flagsOf } from './flags.js';
import type { Environment } from './terminal/language.js';
import { ProgressBar } from './terminal/progress.js';
import { EXIT, type Terminal } from './terminal/terminal.js';
import { type Given, paragraphs, View } from './terminal/view.js';
import { asTyped, requireFolder } from './usage-errors.js';

/** The fields that mean the same in every result that has them. */
interface Result {
  readonly warningDetails?: readonly Message[];
  readonly failed?: readonly (Message & { readonly id: string })[];
  readonly next?: string;
}

function authorOf({ KOPECK_AUTHOR }: Environment): string | undefined {
  try {
    return KOPECK_AUTHOR?.trim() || userInfo().username;
  } catch {
    // A container may run under a user id that has no name.
    return undefined;
  }
}

function requestOf(command: Declaration, given: Given): Record<string, unknown> {
  const flags = flagsOf(command);
  const fields = Object.entries(given)
    .filter(([field]) =>
      field in flags ? !flags[field]?.isLocal : field in command.operation.input.shape,
    )
    .map(([field, value]) => [field, flags[field]?.isList ? String(value).split(',') : value]);
  return { ...Object.fromEntries(fields), ...command.request?.(given) };
}

async function ask(command: Declaration, given: Given, terminal: Terminal): Promise<Result> {
  const { language, environment, streams } = terminal;
  const bar = new ProgressBar(streams.stderr, language);
  const observer: Observer = {
    progress: (step, done, total) => bar.progress(step, done, total),
    notify(what) {
      bar.clear();
      terminal.note(word(what, language));
    },
  };
  // A thread starts from a file of the bundle, which the source has not.
  const place = {
    home: given.home,
    stack: given.stack,
    usesThreads: import.meta.url.endsWith('.js'),
  };
  const host = localHost(place, { observer, author: authorOf(environment) }, environment);
  try {
    return await invoke(command.operation, requestOf(command, given), host);
  } catch (error) {
    throw error instanceof InputError ? asTyped(error, command, given) : error;
  } finally {
    bar.clear();
  }
}

function textOf(command: Declaration, result: Result, view: View): string {
  const next = result.next && `--after ${plainText(result.next)}`;
  return paragraphs(
    command.text(reworded(result, view.language), view).trimEnd(),
    next && view.say({ en: `More follow: add ${next}`, ru: `Чтобы продолжить, добавьте ${next}` }),
    view.given.dryRun &&
      !command.tellsOfDryRun?.(result) &&
      view.say({
        en: 'This was a dry run: nothing was stored.',
        ru: 'Это был пробный запуск: ничего не сохранено.',
      }),
  );
}

/** Calls a command's operation, prints the result, and returns the exit status. */
export async function execute(
  command: Declaration,
  given: Given,
  terminal: Terminal,
): Promise<number> {
  requireFolder(given.home);
  const result = await ask(command, given, terminal);
  const { warningDetails = [], failed = [] } = result;
  terminal.noteSome([...(command.warnings?.(result, given) ?? []), ...warningDetails], 'warning');
  if (terminal.wantsJson) {
    const view = new View(terminal.jsonLanguage, given);
    terminal.printJson({ ...reworded(result, view.language), ...command.json?.(view) });
  } else {
    terminal.print(textOf(command, result, new View(terminal.language, given)));
  }
  terminal.noteSome(
    failed.map((failure) => about(failure.id, failure)),
    'failure',
  );
  return failed.length > 0 || command.hasFaults?.(result) ? EXIT.someFailed : EXIT.done;
}
