// Purposes of payment (назначение платежа), grouped by what the line truly is.
//
// The labels are model-labelled, and the sentences are made up. No bank's statement was copied.
// They follow patterns seen in these public places:
// - github.com/bigforcegun/alfa_merger: «Предоставление транша», «Погашение ОД»;
// - github.com/leestarch/finansist: acquiring, taxes and returned payments;
// - rattlesnake-led.ru/naznachenie-platezha-bez-nds: VAT clauses, and the limit of 210 characters;
// - public source files that a text search showed without their repository's name: a bank's
//   repayment form («В счет уплаты…»), a housing ledger's rules for deposits («Выплата %%»), and
//   sample statement lines (a date as «от 160524», and «г.Сумма 200000-00Без налога (НДС)»).
// Overdue fees, reversals and most abbreviations had no public sample, and follow common usage.

import { civilOf, type Day, formatDay } from '../../shared/basics/day.js';
import { formatMoney, type Money } from '../../shared/basics/money.js';

export interface PurposeFacts {
  /** The contract's number and date. */
  readonly number: string;
  readonly signed: Day;
  /** The period that is paid for. */
  readonly from: Day;
  readonly to: Day;
  readonly amount: Money;
  /** Per cent a year, as a Russian writes it: `12,5`. */
  readonly rate: string;
}

/** What the words say that the money is. `several` is more than one kind, and `unsaid` none. */
export type Reading =
  | 'drawdown'
  | 'interest'
  | 'principal'
  | 'prepayment'
  | 'fee'
  | 'penalty'
  | 'several'
  | 'refund'
  | 'unrelated'
  | 'unsaid';

/**
 * `contract` is this contract's number, with its own date or none. `other` is a look-alike: a
 * longer number, another date, or an invoice or another agreement under the same number.
 */
export type Citation = 'contract' | 'other' | 'nothing';

export interface Purpose {
  /** What a careful reader can tell from the words alone. */
  readonly reads: Reading;
  readonly cites: Citation;
  readonly text: (facts: PurposeFacts) => string;
  /** What would mislead a search for words. */
  readonly trap?: string;
}

export interface PurposeGroup {
  /** As the borrower, the issuer or the depositor sees it. */
  readonly direction: 'in' | 'out';
  readonly purposes: readonly Purpose[];
}

const MONTHS = 'январь февраль март апрель май июнь июль август сентябрь октябрь ноябрь декабрь';

const dotted = (day: Day): string => formatDay(day).split('-').reverse().join('.');
const short = (day: Day): string => dotted(day).replace(/\d\d(\d\d)$/, '$1');

function monthName(day: Day): string {
  return MONTHS.split(' ')[civilOf(day).month - 1] ?? '';
}

function spelled(day: Day): string {
  const genitive = monthName(day).replace(/т$/, 'та').replace(/[ьй]$/, 'я');
  return `${dotted(day).slice(0, 2)} ${genitive} ${civilOf(day).year}`;
}

const SLOTS: Readonly<Record<string, (facts: PurposeFacts) => string>> = {
  N: ({ number }) => number,
  date: ({ signed }) => dotted(signed),
  short: ({ signed }) => short(signed),
  digits: ({ signed }) => short(signed).replaceAll('.', ''),
  slashed: ({ signed }) => dotted(signed).replaceAll('.', '/'),
  spelled: ({ signed }) => spelled(signed),
  otherDate: ({ signed }) => dotted(signed - 400),
  from: ({ from }) => dotted(from),
  to: ({ to }) => dotted(to),
  month: ({ to }) => `${monthName(to)} ${civilOf(to).year}`,
  sum: ({ amount }) => formatMoney(amount).replace('.', '-'),
  vat: ({ amount }) => formatMoney((amount + 3n) / 6n).replace('.', '-'),
  rate: ({ rate }) => rate,
};

function fill(template: string, facts: PurposeFacts): string {
  return template.replace(/\{(\w+)\}/g, (_, name: string) => {
    const slot = SLOTS[name];
    if (!slot) {
      throw new Error(`no slot ${name} in "${template}"`);
    }
    return slot(facts);
  });
}

function says(reads: Reading, template: string, trap?: string): Purpose {
  const cites = template.includes('{N}') ? 'contract' : 'nothing';
  return { reads, cites, text: (facts) => fill(template, facts), ...(trap && { trap }) };
}

const lookAlike = (purpose: Purpose): Purpose => ({ ...purpose, cites: 'other' });

const upper = (purpose: Purpose): Purpose => ({
  ...purpose,
  text: (facts) => purpose.text(facts).toUpperCase(),
});

const incoming = (...purposes: Purpose[]): PurposeGroup => ({ direction: 'in', purposes });
const outgoing = (...purposes: Purpose[]): PurposeGroup => ({ direction: 'out', purposes });

export const PURPOSES = {
  drawdown: incoming(
    says('drawdown', 'Выдача кредита по договору № {N} от {date}. НДС не облагается'),
    says('drawdown', 'Выдача кредита по договору №{N} от {digits}  Без НДС'),
    says('drawdown', 'Предоставление транша Дог. {N} от {digits}', 'names no loan or credit'),
    says('drawdown', 'Выдача транша № 3 по дог. ВКЛ N {N} от {short}г.', 'two numbers'),
    says('drawdown', 'Зачисление кредитных средств по кр. дог. {N} от {spelled} года'),
    upper(says('drawdown', 'Предоставление кредита согл. КД N{N} от {slashed}')),
    says('drawdown', 'Перечисление по договору процентного займа № {N} от {date}г.', 'процентного'),
    says('drawdown', 'Процентный заём по договору {N} от {date} под {rate}% годовых', 'a rate'),
    says('drawdown', 'Займ по дог. №{N} (процентная ставка {rate} %). Без налога (НДС)', 'a rate'),
    says('drawdown', 'Выдача беспроцентного займа по договору № {N}', 'беспроцентного'),
    says('drawdown', 'Выдача займа по договору № {N}, срок возврата {to}', 'возврата'),
    says('drawdown', 'Выдача кредита на оплату товаров и услуг по договору № {N}', 'goods'),
    says('unsaid', 'Перечисление денежных средств по договору № {N} от {date}'),
    says(
      'drawdown',
      'Перечисление денежных средств по кредитному договору № {N} от {spelled} года',
    ),
    says('drawdown', 'Выдача кредита на пополнение оборотных средств, договор № {N} (от {date})'),
    says('drawdown', 'Выдан кредит по договору № {N} от {date}'),
    says('drawdown', 'Согласно заявлению от {to} выдача транша по договору № {N}'),
    says('drawdown', 'Четвертый транш по кредитному договору № {N}'),
    says('drawdown', 'Перечисление по договору займа № {N} на пополнение оборотных средств'),
    says('drawdown', 'Перечисление по договору займа № {N} сроком до {to}. НДС не предусмотрен'),
    says('drawdown', 'Предоставление займа по договору б/н от {date}г.'),
  ),
  interest: outgoing(
    says('interest', 'Уплата процентов по кредитному договору № {N} от {date} за {month} г.'),
    says('interest', 'Погашение процентов Дог. {N} от {digits}'),
    says('interest', 'Оплата %% по КД {N} от {short}г. за период с {from} по {to}. Без НДС'),
    says('interest', 'Проц. за польз. кредитом по кр.дог.№{N} за {month}'),
    says('interest', 'Уплата % по договору займа N {N} от {spelled} г. Сумма {sum}'),
    upper(says('interest', 'Гашение начисленных процентов по дог. N {N} от {slashed}')),
    says('interest', 'За период с {from} по {to} проценты по договору {N}', 'other dates first'),
    says('interest', 'Проценты, начисленные на основной долг по договору № {N}', 'основной долг'),
    says('interest', 'Погашение задолженности по процентам по кредиту, договор № {N}', 'кредиту'),
    says('interest', 'Плата за пользование кредитом по договору № {N} за {month}', 'плата'),
    says('interest', 'Проценты по договору № {N} в ред. доп. соглашения № 2 от {from}', 'a rider'),
    says('interest', 'Уплата процентов по кредиту за {month}'),
    says('unsaid', 'Оплата по договору № {N} от {date}. НДС не облагается'),
  ),
  principal: outgoing(
    says('principal', 'Погашение основного долга по договору № {N} от {date}'),
    says('principal', 'Погашение ОД Дог. {N} от {digits}'),
    says('principal', 'Гашение осн. долга по кред. дог. №{N} от {short}г. Без НДС'),
    upper(says('principal', 'Погашение ссудной задолженности по КД N {N} от {spelled}')),
    says('principal', 'Погашение кредита по графику, договор № {N}'),
    says('principal', 'Возврат займа по договору № {N} от {date}. НДС не облагается', 'возврат'),
    says(
      'principal',
      'Частичный возврат займа по дог. №{N} от {date}г.Сумма {sum}Без налога (НДС)',
    ),
    says('principal', 'Возврат процентного займа ({rate}% годовых), договор {N}', 'процентного'),
    says('principal', 'Погашение тела кредита по договору {N}, без процентов', 'процентов'),
    says('unsaid', 'В счет погашения задолженности по кредитному договору № {N} от {date}'),
  ),
  prepayment: outgoing(
    says('prepayment', 'Досрочное погашение основного долга по договору № {N} от {date}'),
    says('prepayment', 'Частичное досрочное погашение кредита по КД {N} согл. заявлению от {to}'),
    says('prepayment', 'Досрочный возврат займа по договору №{N} от {short}г.', 'возврат'),
    upper(says('prepayment', 'Досроч. гашение ОД по дог. N {N}')),
    says('prepayment', 'ЧДП по кредитному договору {N}'),
    says('principal', 'Погашение основного долга по кредитному договору № {N}', 'not called early'),
  ),
  instalment: outgoing(
    says('several', 'Погашение основного долга и процентов по кредитному договору № {N} от {date}'),
    says('several', 'Погашение кредита и уплата %% по КД {N}'),
    says('several', 'Возврат займа с процентами по договору № {N}. Без НДС'),
    says('unsaid', 'Ежемесячный платеж по кредитному договору №{N} (7 из 24)'),
  ),
  overdueInterest: outgoing(
    says('interest', 'Погашение просроченных процентов по договору № {N}', 'no penalty'),
    upper(says('interest', 'Списание проср. %% по кр. дог. {N} от {short}')),
    says('interest', 'Проценты по просроченному кредиту, договор № {N} от {date}', 'кредиту'),
  ),
  overduePrincipal: outgoing(
    says('principal', 'Погашение просроченного основного долга по договору № {N}', 'no penalty'),
    says('principal', 'Погашение просроч. ОД Дог. {N} от {digits}'),
  ),
  commitmentFee: outgoing(
    says('fee', 'Комиссия за неиспользованный лимит по договору № {N} за период с {from} по {to}'),
    says('fee', 'Плата за пользование лимитом кредитной линии по дог. {N}', 'no комиссия'),
    says('fee', 'Ком. за обязательство ({rate}% годовых) по КД №{N} от {short}г.', 'a rate'),
    says('fee', 'Уплата комиссии за выделенный лимит по кредитному договору № {N} от {date}'),
  ),
  arrangementFee: outgoing(
    says('fee', 'Комиссия за выдачу кредита по договору № {N} от {date}', 'выдачу кредита'),
    upper(says('fee', 'Плата за открытие кредитной линии по дог. N {N}. НДС не облагается')),
    says('fee', 'Вознаграждение за организацию кредита, дог. {N}, в т.ч. НДС 20% - {vat}', 'VAT'),
  ),
  prepaymentFee: outgoing(
    says('fee', 'Комиссия за досрочное погашение основного долга по договору № {N}', 'досрочное'),
    says('fee', 'Плата за досрочный возврат кредита по КД {N} от {date}', 'возврат кредита'),
  ),
  servicingFee: outgoing(
    says('fee', 'Плата за ведение ссудного счета по дог. {N} за {month}'),
    says('fee', 'Комиссия за обслуживание ссудного счёта по договору № {N} от {date}'),
    says('fee', 'Комиссия за обслуживание кредита, КД {N}'),
  ),
  otherFee: outgoing(
    says('fee', 'Комиссия за изменение условий кредитного договора № {N} от {date}'),
    says('fee', 'Комиссия за справку об уплаченных процентах по договору № {N}', 'процентах'),
  ),
  penalty: outgoing(
    says('penalty', 'Уплата неустойки по кредитному договору № {N} от {date}'),
    says('penalty', 'Пени за просрочку уплаты процентов по договору № {N}', 'процентов'),
    says('penalty', 'Неустойка за несвоевременное погашение осн. долга, КД {N}', 'осн. долга'),
    upper(says('penalty', 'Пеня 0,1% в день по дог. займа N {N} от {short}г.')),
    says('penalty', 'Штраф за нарушение условий договора № {N}. Без НДС'),
  ),
  refund: incoming(
    says('refund', 'Возврат излишне уплаченных процентов по кредитному договору № {N} от {date}'),
    says('refund', 'Возврат переплаты по кредиту, договор № {N}', 'кредиту'),
    says('refund', 'Сторно: погашение основного долга по договору № {N} от {date}'),
    says('refund', 'Перерасчёт по кредитному договору {N} за период с {from} по {to}'),
    upper(says('refund', 'Возврат п/п 412 от {to}, неверный сч. получателя. Займ по дог. {N}')),
    says('refund', 'Возвращены денежные средства по кредитному договору № {N} от {date}'),
    says('refund', 'Отмена выдачи кредита по договору № {N}', 'выдачи кредита'),
    says('refund', 'Кредит по договору № {N}: корректировка начислений', 'кредит'),
    says('refund', 'Пересчет по кредитному договору № {N} от {date}'),
    says('refund', 'Возврат комиссии за выдачу кредита по договору № {N}', 'выдачу кредита'),
  ),
  drawdownReversed: outgoing(
    says('refund', 'Сторно выдачи кредита по договору № {N} от {date}'),
    says('refund', 'Возврат ошибочно зачисленных средств по кредитному договору № {N}'),
  ),
  coupon: outgoing(
    says('interest', 'Выплата купонного дохода по облигациям {N} за 5-й купонный период'),
    upper(says('interest', 'Купон № 5 по обл. рег. № {N}. НДС не облагается')),
  ),
  redemption: outgoing(
    says('principal', 'Погашение части номинальной стоимости облигаций {N}'),
    says('several', 'Погашение номинала и выплата купона по облигациям {N}'),
  ),
  depositPlaced: outgoing(
    says('drawdown', 'Размещение средств во вклад (депозит) по договору № {N} от {date}'),
    says('drawdown', 'Перечисление в депозит под {rate}% годовых, дог. {N}', 'a rate'),
  ),
  depositInterest: incoming(
    says('interest', 'Выплата %% по договору {N} от {date}'),
    says('interest', 'Перечислены проценты по депозиту № {N} за период с {from} по {to}'),
  ),
  depositReturned: incoming(
    says('principal', 'Возврат депозита по договору {N} от {date}. Без НДС', 'возврат'),
    says('several', 'Возврат вклада и начисленных процентов по дог.№ {N}'),
  ),
  anotherLoan: outgoing(
    lookAlike(says('interest', 'Уплата процентов по кредитному договору № {N}1 от {date}')),
    lookAlike(says('interest', 'Уплата процентов по кредитному договору № {N}/2')),
    lookAlike(says('principal', 'Погашение основного долга по договору № {N} от {otherDate}')),
  ),
  unrelatedOut: outgoing(
    says('unrelated', 'Комиссия за ведение счета за {month} г. Без НДС', 'комиссия'),
    says('unrelated', 'Комиссия 1% за перевод на счет физ. лица по п/п 77 от {to}', 'комиссия'),
    says('unrelated', 'Заработная плата за {month} по реестру № 18', 'плата'),
    says('unrelated', 'Единый налоговый платеж'),
    says('unrelated', 'НДФЛ с процентов по договору займа № {N} от {date}', 'cites the loan'),
    says('unrelated', 'Страховая премия за залог по кредитному договору № {N}', 'cites the loan'),
    says('unrelated', 'Перевод собственных средств для погашения кредита по дог. {N}', 'own money'),
    says('unrelated', 'Погашение кредиторской задолженности по акту сверки', 'кредиторской'),
    lookAlike(says('unrelated', 'Оплата по сч. № {N} от {from} за товар, в т.ч. НДС 20% {vat}')),
    lookAlike(says('unrelated', 'Пени по договору аренды № {N} от {otherDate}', 'пени')),
    lookAlike(says('unrelated', 'Комиссия за платежи по договору РКО № {N}', 'комиссия')),
  ),
  unrelatedIn: incoming(
    says('unrelated', 'Зачисление по эквайрингу за {to}. Комиссия 310-00, возврат покупки 0-00'),
    says('unrelated', 'Проценты на остаток по расчетному счету за {month}', 'проценты'),
    says('unrelated', 'Перевод собственных средств между счетами. НДС не облагается'),
    says('unrelated', 'Субсидия на возмещение процентов по кредиту, договор № {N}', 'кредиту'),
    says('unrelated', 'Раскрытие аккредитива по договору поставки', 'аккредитива'),
    says('unrelated', 'Оплата по соглашению о взаимозачете от {to}', 'взаимозачете'),
    lookAlike(says('unrelated', 'Оплата услуг по договору № {N} от {otherDate}, в т.ч. НДС {vat}')),
    lookAlike(says('unrelated', 'За товар, проданный в кредит, по счету № {N}', 'кредит')),
  ),
} satisfies Record<string, PurposeGroup>;

export type Truth = keyof typeof PURPOSES;
