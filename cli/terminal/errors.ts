import { inspect } from 'node:util';
import {
  InputError,
  KopeckError,
  MissingInputError,
  type Problem,
  problemAt,
  reasonOf,
  withPlace,
} from '../../shared/basics/errors.js';
import { reworded } from '../../shared/messages/reword.js';
import { word } from '../../shared/messages/word.js';
import { BusyError } from '../../shared/storage/errors.js';
import type { Words } from './language.js';
import { EXIT, type Terminal } from './terminal.js';

const OWN_FAULT: Words = {
  en: 'a fault in Kopeck stopped the command; please report it with these details',
  ru: 'команда прервана из-за сбоя в Kopeck; сообщите о нём и приложите эти сведения',
};

function statusOf(error: unknown): number {
  if (error instanceof InputError || error instanceof BusyError) {
    return EXIT.badInput;
  }
  return error instanceof MissingInputError ? EXIT.someFailed : EXIT.stopped;
}

function noteProblem(problem: Problem, terminal: Terminal): void {
  const text = word(withPlace(problem), terminal.language);
  // The suggestion for a misspelt command or option has a line of its own.
  const [first = '', ...rest] = problem.code.startsWith('usage.unknown-')
    ? text.split('\n')
    : [text];
  terminal.note(first, 'error');
  for (const line of rest) {
    terminal.note(line);
  }
}

/** Says what stopped a command, and returns its exit status. */
export function reportError(error: unknown, terminal: Terminal): number {
  const { language, jsonLanguage } = terminal;
  const reason = reasonOf(error);
  const problems = error instanceof InputError ? error.problems : [problemAt({}, reason)];
  if (error instanceof KopeckError) {
    for (const problem of problems) {
      noteProblem(problem, terminal);
    }
  } else {
    terminal.note(OWN_FAULT[language], 'error');
    terminal.streams.stderr.write(`${inspect(error)}\n`);
  }
  if (terminal.wantsJson) {
    terminal.printJson({
      error: problems.map((problem) => word(withPlace(problem), jsonLanguage)).join('\n'),
      problems: reworded(problems, jsonLanguage),
    });
  }
  return statusOf(error);
}
