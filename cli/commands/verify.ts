import { countedEn, countedRu } from '../../shared/messages/wording.js';
import type { ResultOf } from '../../shared/operations/core/operation.js';
import { verifyOperation } from '../../shared/operations/verify.js';
import { plainText } from '../../shared/reports/formats/plain-text.js';
import { type Declaration, defineCommand } from '../declaration.js';
import { lines, type View } from '../terminal/view.js';

type Verification = ResultOf<typeof verifyOperation>;

const MOST_REBUILT_NAMED = 10;

/** Files that came back as they were need only be counted. Any other repair is news. */
function repairsText({ repairs }: Verification, view: View): string | undefined {
  if (repairs?.length === 0) {
    return view.say({ en: 'There was nothing to repair.', ru: 'Восстанавливать нечего.' });
  }
  const rebuilt = repairs?.filter(({ code }) => code === 'repair.rebuilt').length ?? 0;
  const isCounted = rebuilt > MOST_REBUILT_NAMED;
  const named = (repairs ?? []).filter(({ code }) => !isCounted || code !== 'repair.rebuilt');
  return lines(
    ...named.map((repair) => plainText(repair.message)),
    isCounted &&
      view.say({
        en: `${rebuilt} files were built again, byte for byte; --json lists them.`,
        ru: `${countedRu(rebuilt, 'файл восстановлен', 'файла восстановлены', 'файлов восстановлено')} в точности; список выводится с --json.`,
      }),
  );
}

function summaryText({ contracts, reports, mismatches }: Verification, view: View): string {
  const found = mismatches.length === 0 ? 'Расхождений нет' : `Расхождений: ${mismatches.length}`;
  return view.say({
    en: `${countedEn(contracts, 'contract')} replayed and ${countedEn(reports, 'file')} checked. Mismatches: ${mismatches.length}.`,
    ru: `Проверка завершена: ${countedRu(contracts, 'договор', 'договора', 'договоров')} и ${countedRu(reports, 'файл', 'файла', 'файлов')}. ${found}.`,
  });
}

export const command: Declaration = defineCommand({
  operation: verifyOperation,
  summary: {
    en: 'replay every contract against the ledger, and check every hash',
    ru: 'пересчитать все договоры, сверить их с учётом и проверить целостность отчётов',
  },
  examples: ['', '--repair'],
  flags: {
    repair: {
      help: {
        en: 'first build lost or damaged reports again, and take in those that the book does not know',
        ru: 'сначала восстановить утраченные и повреждённые отчёты и принять в книгу неизвестные ей',
      },
    },
  },
  hasFaults: ({ mismatches }) => mismatches.length > 0,
  text(result, view) {
    const { mismatches, repairs } = result;
    return lines(
      repairsText(result, view),
      ...mismatches.map(({ contract, message: fault }) =>
        plainText(contract ? `${contract}: ${fault}` : fault),
      ),
      summaryText(result, view),
      !repairs &&
        mismatches.some(({ key }) => key !== undefined) &&
        view.say({
          en: '"kopeck verify --repair" puts the reports right.',
          ru: 'Чтобы восстановить отчёты, выполните «kopeck verify --repair».',
        }),
    );
  },
});
