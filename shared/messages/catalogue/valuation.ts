import { type Message, phrase, wording } from '../wording.js';
import { russianAgency, VALUATION_FILES } from './valuation-files.js';

/** A large debtor with no rating is read from the tables' `speculative` figures. */
type Unrated = { unrated?: boolean };

/** An input that is missing, and so leaves a figure empty. */
const GAPS = {
  'no-contract': wording<{ cause: Message }>({
    en: ({ cause }, voice) => `The contract cannot be computed: ${voice.say(cause)}`,
    ru: ({ cause }, voice) => `Договор не рассчитан: ${voice.say(cause)}`,
  }),
  'before-opening': wording<{ date: string }>({
    en: ({ date }) => `The contract's history is known only from ${date}`,
    ru: ({ date }, voice) => `История договора известна только с ${voice.date(date)}`,
  }),
  'no-curve': phrase(
    'No zero-coupon curve is dated by the valuation date',
    'Нет кривой бескупонной доходности на дату оценки или более раннюю',
  ),
  'no-fixing': wording<{ index: string }>({
    en: ({ index }) => `${index} has no fixing by the valuation date`,
    ru: ({ index }) => `Нет значений ${index} на дату оценки или более раннюю`,
  }),
  'index-ceased': wording<{ index: string }>({
    en: ({ index }) => `${index} has ceased, and the fund names no index in its place`,
    ru: ({ index }) => `Расчёт ${index} прекращён, а другой индекс фонд не указал`,
  }),
  'no-long-end': phrase(
    'Trading is suspended, and no longEnd adjustment is recorded',
    'Торги приостановлены, а поправка для сроков свыше года (longEnd) не задана',
  ),
  'unusable-rate': wording<{ source: string }>({
    en: ({ source }) => `${source} gives a rate that cannot discount; check its data`,
    ru: ({ source }) => `${source} даёт ставку, непригодную для дисконтирования`,
  }),
  'no-currency-index': wording<{ currency: string }>({
    en: ({ currency }) => `The fund names no index for ${currency}`,
    ru: ({ currency }) => `Фонд не указал индекс для ${currency}`,
  }),
  'no-exchange-rate': wording<{ currency: string }>({
    en: ({ currency }) => `The fund has no ${currency} exchange rate for the date`,
    ru: ({ currency }) => `Нет курса ${currency} на дату оценки`,
  }),
  'no-debtor': phrase(
    'The holding names no debtor, so it has no PD or LGD',
    'Должник не указан, поэтому нет PD и LGD',
  ),
  'no-default-rate': wording<Unrated & { grade: string }>({
    en: ({ grade }) => `No default table in force gives a PD for ${grade}`,
    ru: ({ grade, unrated }) =>
      `В действующей таблице дефолтов нет PD для ${unrated ? 'спекулятивного уровня' : grade}`,
  }),
  'no-mapping': wording<{ grade: string }>({
    en: ({ grade }) => `No mapping table in force gives a group for ${grade}`,
    ru: ({ grade }) => `В действующей таблице соответствия нет группы для ${grade}`,
  }),
  'no-recovery-rate': wording<Unrated & { group: string }>({
    en: ({ group }) => `No recovery table in force gives a rate for ${group}`,
    ru: ({ group, unrated }) =>
      `В действующей таблице возмещения нет значения для ${unrated ? 'спекулятивного уровня' : group}`,
  }),
  'no-own-pd': wording<{ debtor: string }>({
    en: ({ debtor }) => `${debtor} is unrated, is not shown to be large, and has no pd`,
    ru: ({ debtor }) => `У должника ${debtor} нет ни рейтинга, ни крупной выручки, ни своей PD`,
  }),
  'no-own-lgd': wording<{ debtor: string }>({
    en: ({ debtor }) => `${debtor} is unrated, is not shown to be large, and has no lgd`,
    ru: ({ debtor }) => `У должника ${debtor} нет ни рейтинга, ни крупной выручки, ни своей LGD`,
  }),
  'no-default-threshold': phrase(
    'The holding is overdue, and the fund sets no defaultAfterDays',
    'Есть просрочка, а срок признания дефолта (defaultAfterDays) не задан',
  ),
};

/** What a reader should know about figures that are there. */
const NOTES = {
  'fair-value-undetermined': phrase(
    "Fair value cannot be determined. The fund's rules then require dealing in its units to be suspended",
    'Справедливую стоимость определить невозможно. В этом случае правила фонда требуют приостановить выдачу, погашение и обмен паёв',
  ),
  indicative: phrase(
    "Values are indicative. Every input is given, for the fund's own formula",
    'Стоимость индикативная. Все исходные данные приведены, и фонд может применить свою формулу',
  ),
  provisional: phrase(
    'A fixing or a curve has not arrived, so some figures are provisional',
    'Фиксинг или кривая ещё не получены, поэтому часть значений предварительная',
  ),
  'stand-in-table': wording<{ source: string }>({
    en: ({ source }) => `A table is a stand-in for the agency's figures: ${source}`,
    ru: ({ source }) => `Вместо данных агентства использована условная таблица: ${source}`,
  }),
  'lender-changed': wording<{ date: string; name: string }>({
    en: ({ date, name }) =>
      `From ${date} the lender is ${name}. The claim is valued as the fund's; if the fund has sold it, remove the holding`,
    ru: ({ date, name }, voice) =>
      `С ${voice.date(date)} кредитором является ${name}. Требование оценено как актив фонда; если фонд его уступил, исключите актив из файла фонда`,
  }),
  'borrower-changed': wording<{ date: string; name: string }>({
    en: ({ date, name }) =>
      `From ${date} the borrower is ${name}. PD and LGD are those of the holding's debtor; check that it is the new one`,
    ru: ({ date, name }, voice) =>
      `С ${voice.date(date)} заёмщиком является ${name}. PD и LGD взяты по должнику из файла фонда; проверьте, что там указан новый`,
  }),
  'borrower-side': phrase(
    "The terms are on the borrower's side, and are read as the lender's claim",
    'Договор ведётся со стороны заёмщика и оценён как требование кредитора',
  ),
  'impairment-sign': wording<{ action: Message }>({
    en: ({ action }, voice) =>
      `A sign of impairment, for the manager to weigh: ${voice.say(action)}`,
    ru: ({ action }, voice) => `Признак обесценения, требует суждения: ${voice.say(action)}`,
  }),
  'no-impairment-sign': wording<{ action: Message }>({
    en: ({ action }, voice) => `By the fund's rules, no sign of impairment: ${voice.say(action)}`,
    ru: ({ action }, voice) =>
      `По правилам фонда не является признаком обесценения: ${voice.say(action)}`,
  }),
};

/** The messages that a valuation lists as its gaps and notes. */
export const REMARKS = { ...GAPS, ...NOTES };

export const VALUATION = {
  ...REMARKS,
  /** `ratings` holds the agency's rating before the action, if there was one, and after it. */
  'debtor.rating-action': wording<{ agency: string; date: string; ratings: readonly string[] }>({
    en: ({ agency, date, ratings }) => `${agency}, ${date}, ${ratings.join(' → ')}`,
    ru: ({ agency, date, ratings }, voice) =>
      `${russianAgency(agency)}, ${voice.date(date)}, ${ratings.join(' → ').replaceAll('withdrawn', 'отозван')}`,
  }),
  'holding.not-imported': phrase('the contract has not been imported', 'он не загружен'),
  'holding.voided': phrase('the contract has been voided', 'он аннулирован'),
  ...VALUATION_FILES,
};
