import { type Command, Option } from 'commander';
import { type Day, formatDay } from '../../shared/basics/day.js';
import { InputError } from '../../shared/basics/errors.js';
import { signedRate } from '../../shared/basics/fields.js';
import type { Rate } from '../../shared/basics/rate.js';
import {
  type BookSchedule,
  bookSchedule,
} from '../../shared/operations/queries/contract-questions.js';
import { scheduleText } from '../../shared/reports/schedule/text.js';
import {
  type DatedOptions,
  dateOption,
  dayOption,
  defineCommand,
  parsedBy,
  today,
} from '../options.js';
import { present } from '../terminal/output.js';
import { repricingText } from '../terminal/repricing.js';
import { FILES_OR_BOOK, withSubject } from '../with-subject.js';

interface Options extends DatedOptions {
  readonly until?: Day;
  readonly shift?: Rate;
  readonly contract?: string;
}

const DEFAULT_DAYS = 92;

function text({ rows, repriceable }: BookSchedule): string {
  return `${scheduleText(rows).trimEnd()}\n\n${repricingText(repriceable)}`;
}

export const command: Command = defineCommand('schedule', {
  summary: 'list the coming payments and deadlines',
  examples: ['--until 2025-03-31', '--shift 2'],
  book: true,
  files: true,
})
  .argument('[paths...]', FILES_OR_BOOK)
  .addOption(dateOption('the day to look ahead from'))
  .addOption(dayOption('--until <date>', `the last day to list (default: ${DEFAULT_DAYS} days on)`))
  .addOption(
    new Option(
      '--shift <points>',
      'also show the payments if the key rate moves by this much',
    ).argParser(parsedBy(signedRate)),
  )
  .option('--contract <id>', 'only this contract')
  .action(async (paths: string[], options: Options) => {
    const { date: asOf = today(), until = asOf + DEFAULT_DAYS, shift: keyRateShift } = options;
    if (until < asOf) {
      throw new InputError(`--until ${formatDay(until)} is before the date, ${formatDay(asOf)}`);
    }
    const schedule = await withSubject(paths, options, (subject) =>
      bookSchedule(subject, { asOf, until, keyRateShift }, options.contract),
    );
    const result = { date: formatDay(asOf), until: formatDay(until), ...schedule };
    await present(options, result, text);
  });
