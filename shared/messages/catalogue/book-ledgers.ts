import { type Message, phrase, wording } from '../wording.js';

/** What a run says of ledgers and reports. */
export const LEDGERS = {
  'ledger.inputs-missing': phrase(
    'its last posting used inputs that are no longer stored',
    'исходных данных, по которым сделана последняя запись, в книге больше нет',
  ),
  'ledger.newer-release': phrase(
    'its last posting was made by a newer release; upgrade Kopeck',
    'последнюю запись сделал более новый выпуск; обновите Kopeck',
  ),
  'ledger.published-postings-missing': wording<{ published: number }>({
    en: ({ published }) =>
      `its postings through number ${published} were published, and the last are now missing`,
    ru: ({ published }) =>
      `записи по № ${published} уже вошли в отчёты, но последних из них в книге нет`,
  }),
  'ledger.held-for-new-rules': wording<{
    entries: number;
    from: string;
    until: string;
    accrued: string;
    currency: string;
  }>({
    en: ({ entries, from, until, accrued, currency }) =>
      `held: from the same inputs this release computes other amounts than those booked from ${from} to ${until} (entries: ${entries}; accruals move by ${accrued} ${currency}); "kopeck recalculate --accept-new-rules" books them, and with --dry-run shows them`,
    ru: ({ entries, from, until, accrued, currency }, voice) =>
      `расчёт приостановлен: по тем же данным этот выпуск получает другие суммы, чем учтены с ${voice.date(from)} по ${voice.date(until)} (записей: ${entries}; начисления меняются на ${voice.number(accrued)} ${currency}); «kopeck recalculate --accept-new-rules» проведёт их, а с --dry-run только покажет`,
  }),
  'run.source-not-downloaded': wording<{ source: string; cause: Message }>({
    en: ({ source, cause }, voice) =>
      `${source} was not downloaded, so figures may be provisional: ${voice.say(cause)}`,
    ru: ({ source, cause }, voice) =>
      `источник ${source} не загружен, поэтому суммы могут быть предварительными: ${voice.say(cause)}`,
  }),
  'run.download-unfinished': phrase(
    'the download did not finish, so figures may be provisional; the log of the fetch function says why',
    'загрузка ставок не завершилась, поэтому суммы могут быть предварительными; причина записана в журнале функции fetch',
  ),
  'report.fair-value-undetermined': wording<{ date: string }>({
    en: ({ date }) =>
      `fair value cannot be determined on ${date}, so dealing in its units must be suspended`,
    ru: ({ date }, voice) =>
      `справедливую стоимость на ${voice.date(date)} определить нельзя, поэтому операции с паями нужно приостановить`,
  }),
  'report.valuations-left': wording<{ count: number }>({
    en: ({ count }) => `${count} earlier valuation dates are left for the next run`,
    ru: ({ count }) => `более ранние даты оценки (${count}) отложены до следующего расчёта`,
  }),
  'report.credit-report-not-made': wording<{ period: string; cause: Message }>({
    en: ({ period, cause }, voice) =>
      `the credit-policy report for ${period} was not made: ${voice.say(cause)}`,
    ru: ({ period, cause }, voice) =>
      `отчёт по кредитной политике за ${period} не составлен: ${voice.say(cause)}`,
  }),
  'report.limits-not-tested': wording<{ cause: Message }>({
    en: ({ cause }, voice) => `its debt limits were not tested: ${voice.say(cause)}`,
    ru: ({ cause }, voice) => `лимиты долга не проверены: ${voice.say(cause)}`,
  }),
  'report.waits-for-new-rules': wording<{ id: string }>({
    en: ({ id }) => `it waits until the new rules are accepted for the contract ${id}`,
    ru: ({ id }) => `отложено, пока не приняты новые правила расчёта по договору ${id}`,
  }),
  'report.lost': wording<{ key: string }>({
    en: ({ key }) =>
      `${key} is lost, and cannot be written as it was; "kopeck verify --repair" replaces it`,
    ru: ({ key }) =>
      `файл ${key} утрачен, и в прежнем виде его не записать; его заменит «kopeck verify --repair»`,
  }),
  'report.key-taken': wording<{ key: string }>({
    en: ({ key }) => `${key} already holds something else; "kopeck verify --repair" deals with it`,
    ru: ({ key }) => `на месте ${key} уже лежит другой файл; это исправит «kopeck verify --repair»`,
  }),
  'report.state-lost': wording<{ key: string }>({
    en: ({ key }) =>
      `${key} is missing or damaged, and it records what has been published; restore it, or run "kopeck verify --repair"`,
    ru: ({ key }) =>
      `файл ${key} утрачен или повреждён, а в нём записано, что уже опубликовано; верните его или выполните «kopeck verify --repair»`,
  }),
  'report.book-is-behind': wording<{ key: string; count: number }>({
    en: ({ key, count }) =>
      `the reports hold ${key}, which this book does not know (such files: ${count}), so the database is older than its reports and nothing was booked; put back the newer database, or else run "kopeck verify --repair" and import again what was imported since`,
    ru: ({ key, count }) =>
      `среди отчётов есть ${key}, о котором книга не знает (таких файлов: ${count}): база старше своих отчётов, поэтому расчёт не выполнен; верните более новую базу либо выполните «kopeck verify --repair» и заново загрузите то, что загружали после неё`,
  }),
  'report.contract-ahead': wording<{ through: string }>({
    en: ({ through }) =>
      `the reports hold its entries through ${through}, and the book does not; they are set against its ledger once it is imported and booked`,
    ru: ({ through }, voice) =>
      `в отчётах есть его проводки по ${voice.date(through)}, а в книге нет; они будут зачтены, когда договор будет загружен и рассчитан`,
  }),
};
