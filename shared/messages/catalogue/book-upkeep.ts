import { russianName } from '../names.js';
import { type Message, phrase, wording } from '../wording.js';

/** Verifying, repairing, exporting and restoring. */
export const UPKEEP = {
  'verify.totals-differ': wording<{
    sequence: number;
    total: string;
    stored: string | null;
    summed: string | null;
  }>({
    en: ({ sequence, total, stored, summed }) =>
      `posting ${sequence} gives ${stored} as its total of ${total}, and its entries give ${summed}`,
    ru: ({ sequence, total, stored, summed }) =>
      `в записи № ${sequence} итог «${total}» равен ${stored}, а по строкам выходит ${summed}`,
  }),
  'verify.replay-differs': wording<{
    entries: number;
    type: string;
    kind: string;
    date: string;
    amount: string;
  }>({
    en: ({ entries, type, kind, date, amount }) =>
      `the replay differs from the ledger in ${entries} entries, first the ${type} of ${kind} on ${date}, by ${amount}`,
    ru: ({ entries, type, kind, date, amount }, voice) =>
      `пересчёт расходится с учётом (записей: ${entries}); первая — ${russianName('movement', type)}, ${russianName('kind', kind)}, за ${voice.date(date)}, на ${voice.number(amount)}`,
  }),
  'verify.document-differs': wording<{ type: string; date: string; revision: number }>({
    en: ({ type, date, revision }) =>
      `the ${type} of ${date}: revision ${revision} is not what the replay gives`,
    ru: ({ type, date, revision }, voice) =>
      `${russianName('document', type)} на ${voice.date(date)}: редакция ${revision} расходится с пересчётом`,
  }),
  'verify.document-not-issued': wording<{ type: string; date: string }>({
    en: ({ type, date }) => `the ${type} of ${date}: it has not been issued`,
    ru: ({ type, date }, voice) =>
      `${russianName('document', type)} на ${voice.date(date)}: документ не выпущен`,
  }),
  'verify.recalculate': wording<{ fault: Message }>({
    en: ({ fault }, voice) =>
      `${voice.say(fault)}; inputs have changed since it was booked, so recalculate`,
    ru: ({ fault }, voice) =>
      `${voice.say(fault)}; после расчёта исходные данные изменились, выполните «kopeck recalculate»`,
  }),
  'verify.first-version-missing': phrase(
    'its first version is missing',
    'нет первой версии договора',
  ),
  'verify.postings-missing': wording<{ published: number; left: number }>({
    en: ({ published, left }) => `${published} postings were published, and only ${left} are left`,
    ru: ({ published, left }) =>
      `в отчёты вошло записей: ${published}, а в книге осталось: ${left}`,
  }),
  'verify.head-missing': phrase(
    'it has been published, and its head is missing',
    'договор есть в отчётах, но его условий в книге нет',
  ),
  'verify.report-missing': wording<{ key: string }>({
    en: ({ key }) => `${key} is missing`,
    ru: ({ key }) => `нет файла ${key}`,
  }),
  'verify.report-altered': wording<{ key: string }>({
    en: ({ key }) => `${key} does not match its recorded hash`,
    ru: ({ key }) => `файл ${key} не сходится с записанной контрольной суммой`,
  }),
  'verify.report-unknown': wording<{ key: string }>({
    en: ({ key }) => `${key} is among the reports, and the book does not know it`,
    ru: ({ key }) => `среди отчётов есть ${key}, о котором книга не знает`,
  }),
  'verify.files-owed': wording<{ count: number }>({
    en: ({ count }) => `a run has not finished, and the next one writes its files (${count})`,
    ru: ({ count }) => `расчёт не был завершён; его файлы (${count}) запишет следующий`,
  }),
  'verify.reports-ahead': wording<{ contracts: number; through: string }>({
    en: ({ contracts, through }) =>
      `the reports are ahead of the book, through ${through} (contracts: ${contracts}); import again whatever the book has lost, and then run: only the difference is journaled`,
    ru: ({ contracts, through }, voice) =>
      `отчёты опережают книгу, по ${voice.date(through)} (договоров: ${contracts}); заново загрузите всё, чего в книге не хватает, и выполните расчёт: в проводки попадёт только разница`,
  }),
  'repair.rebuilt': wording<{ key: string }>({
    en: ({ key }) => `${key} was built again, byte for byte`,
    ru: ({ key }) => `файл ${key} восстановлен в точности`,
  }),
  'repair.reissued': wording<{ key: string }>({
    en: ({ key }) => `${key} cannot be built again as it was, so a new revision takes its place`,
    ru: ({ key }) => `файл ${key} нельзя восстановить в точности, поэтому выпущена новая редакция`,
  }),
  'repair.retired': wording<{ key: string }>({
    en: ({ key }) => `${key} cannot be built again as it was, and is recorded as lost`,
    ru: ({ key }) => `файл ${key} нельзя восстановить в точности; он отмечен как утраченный`,
  }),
  'repair.set-aside': wording<{ key: string; place: string }>({
    en: ({ key, place }) => `what lay at ${key} is kept as ${place}`,
    ru: ({ key, place }) => `прежнее содержимое ${key} сохранено как ${place}`,
  }),
  'repair.adopted': wording<{ key: string }>({
    en: ({ key }) => `${key} was taken into the book as it stands`,
    ru: ({ key }) => `файл ${key} принят в книгу как есть`,
  }),
  'repair.journal-unseen': wording<{ key: string }>({
    en: ({ key }) =>
      `a lost run wrote ${key}, and the file is gone, so the next journal holds its entries again; if it was posted, do not post them twice`,
    ru: ({ key }) =>
      `утраченный расчёт записал ${key}, но файла нет, поэтому его проводки снова войдут в следующий журнал; если он уже проведён, не проводите их дважды`,
  }),
  'repair.journal-redrawn': wording<{ key: string; place: string }>({
    en: ({ key, place }) =>
      `the ledger's entries of the time of ${key} are in ${place}; compare them before you use them`,
    ru: ({ key, place }) =>
      `проводки за время файла ${key} собраны из книги в ${place}; сверьте их, прежде чем использовать`,
  }),
  'repair.report-unreadable': wording<{ key: string }>({
    en: ({ key }) =>
      `${key} is unknown to the book, and cannot be read as Kopeck wrote it; put back the original, or move it away`,
    ru: ({ key }) =>
      `файл ${key} книге неизвестен и не читается в том виде, в каком его пишет Kopeck; верните оригинал или уберите файл`,
  }),
  'backup.restore-unfinished': phrase(
    'a restore of this book has not finished; run "kopeck restore" again',
    'восстановление книги не завершено; выполните «kopeck restore» ещё раз',
  ),
  'backup.folder-not-empty': wording<{ key: string }>({
    en: ({ key }) => `the folder for a backup must be empty, and this one holds ${key}`,
    ru: ({ key }) => `папка для резервной копии должна быть пустой, а в этой есть ${key}`,
  }),
  'backup.no-index': wording<{ name: string }>({
    en: ({ name }) => `is not a backup: it has no ${name}`,
    ru: ({ name }) => `это не резервная копия: в папке нет ${name}`,
  }),
  'backup.index-damaged': phrase('is damaged', 'файл повреждён'),
  'backup.file-changed': phrase('was changed after the export', 'файл изменён после выгрузки'),
  'backup.file-missing': phrase('is missing from the backup', 'файла нет в резервной копии'),
  'backup.item-taken': wording<{ item: string }>({
    en: ({ item }) => `item ${item} was written by something else during the restore`,
    ru: ({ item }) => `во время восстановления запись ${item} сделал другой процесс`,
  }),
  'backup.book-not-empty': phrase(
    'a backup is restored only into an empty home or stack, and this one is not',
    'резервную копию можно восстановить только в пустую книгу, а эта не пуста',
  ),
};
