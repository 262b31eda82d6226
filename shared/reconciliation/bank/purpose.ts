import { DUE_KINDS, type DueKind } from '../../contracts/common-terms.js';

/** What a payment's purpose can name. `fee` is any of the contract's fees. */
export type Subject = DueKind | 'fee' | 'other-fee';

/** What the words of a purpose say, whatever the contract and the amount. */
export interface PurposeReading {
  /** Each that is paid for. In «пени за просрочку процентов» that is the penalty alone. */
  readonly subjects: readonly Subject[];
  readonly namesLoan: boolean;
  /** The money itself is a loan. In «отмена списания по кредитному договору» only the contract is. */
  readonly isCalledALoan: boolean;
  /** It speaks of granting a loan. */
  readonly isAdvance: boolean;
  readonly isEarly: boolean;
  /** A refund, a reversal or a recalculation. */
  readonly isReversal: boolean;
  /** Goods, services, a subsidy, a tax or the like. */
  readonly isTrade: boolean;
  readonly chargesVat: boolean;
}

/** `\b` knows no Cyrillic, so `<` and `>` stand for the edges of a word, and `~` for any ending. */
function pattern(source: string, flags = ''): RegExp {
  const edged = source.replaceAll('>', '(?!\\p{L})').replaceAll('<', '(?<!\\p{L})');
  return new RegExp(edged.replaceAll('~', '\\p{L}*'), `u${flags}`);
}

/** Words that look like a subject and are none: a rate, an interest-free loan, a repayment date. */
const NOISE = pattern(
  '(бес)?процентн~>(?! доход)( ставк~)?|\\d[\\d.,]* ?%|без процентов|(срок~|дат~|услови~) (возврата|погашения)|возвратн~|без налога|interest[- ](free|bearing)',
  'g',
);
const LOAN = '(за[ей]м|кредит(?!ор)|транш|ссуд|овердрафт|депозит|вклад)';
const DEBT = `(\\p{L}+(ого|ых|ой) |част~ |сумм~ )*(${LOAN}(?!н~ (договор|дог))|долга|задолженности по ${LOAN}у)`;
/** A deposit's money coming back, in the words that no loan's repayment has. */
const WITHDRAWAL = `<(возврат|изъяти|востребовани|сняти|выплат)~ ((денежных )?средств ((со?|из|по договору) )?|(част~ |сумм~ )*)(\\p{L}+ого )*(депозит|вклад)`;

const HEADS: readonly (readonly [Subject, RegExp])[] = [
  [
    'interest',
    pattern('<проц(ент~|>)|%|<купон|<плат[аы] за польз~\\.? (кредит|за[ей]м)|<interest|<coupon'),
  ],
  [
    'fee',
    pattern('<комис|<ком\\.|<вознагражд|<плат[аы] за (?!польз~\\.? (кредит|за[ей]м))|<fees?>'),
  ],
  ['penalty', pattern('<неустойк|<пен(я|и|ей|ю)>|<penalt')],
  ['fine', pattern('<штраф|<fines?>')],
  ['cost', pattern('^(возмещени|компенсаци)')],
  [
    'principal',
    pattern(
      `<осн~\\.? ?долг|<од>|<ссудн~ задолж|<тел[оау] |<номинал|(гашени~|<возврат~) ${DEBT}|<[чп]дп>|<principal|<(re|pre)payment|<redemption|${WITHDRAWAL}`,
    ),
  ],
];

const NAMES_LOAN = pattern(`<(микро)?${LOAN}|<loan|<credit>|<drawdown`);
const ADVANCE = pattern(
  '<(выдач|выдан[аоы]?>|предоставлени|предоставлен[аоы]?>|предост>|размещени|выборк|drawdown)',
);
const EARLY = pattern('<досроч|<[чп]дп>|<prepay');
const ANNUITY = pattern('<аннуитетн~ плат|(плат|гашени).*<аннуитет|<annuity payment');
const REVERSAL = pattern(
  '<(сторн|пере(ра)?сч|излишн|ошибочн|переплат|отмен|аннулир|корректир|исправит|возвращен[аоы]?>|возвр>(?!\\.? (за[ей]м|кредит|осн|част|долга))|refund|revers)',
);
const RETURN = pattern(`(?!${WITHDRAWAL})<возврат~>(?! (${DEBT}|осн|тела))`);
const TRADE = pattern(
  '<(товар|услуг|работ[ыау]?>|аренд|поставк|субсиди|страхов|ндфл|налог|эквайринг|заработн|лизинг|собственных средств|goods|services|subsid)',
);
const VAT_CHARGED = pattern(
  '(в т\\.? ?ч\\.?|в том числе|включая|вкл\\.?|включен|<с|<с учетом) ?ндс|ндс включен|ндс ?[-(:–]? ?\\d',
);
const SEPARATOR = pattern('[,;:+]| [ис] | and ', 'g');
const PREPOSITION = pattern('<(за|на|по|об?|for|on)>');

/** In the order in which they are tried: «за открытие лимита» is no fee on the unused limit. */
const FEE_PURPOSES: readonly (readonly [Subject, RegExp])[] = [
  ['prepayment-fee', EARLY],
  [
    'arrangement-fee',
    pattern('<(выдач|организац|открыти|arrangement)|<предоставлени~ (кредит|за[ей]м|транш|лимит)'),
  ],
  ['commitment-fee', pattern('<(лимит|обязательств|резервировани|commitment)')],
  [
    'servicing-fee',
    pattern('<(обслуживани|ведени|сопровождени)~ (ссудн|кредит|за[ей]м)|<servicing'),
  ],
  ['other-fee', pattern('(комис~|ком\\.|вознагражд~|плат[аы])( банк~)? за ')],
];

function headsIn(text: string): { readonly subject: Subject; readonly at: number }[] {
  return HEADS.flatMap(([subject, words]) =>
    [...text.matchAll(new RegExp(words, 'gu'))].map(({ index }) => ({ subject, at: index })),
  ).sort((a, b) => a.at - b.at);
}

/** After «и» or a comma it is another subject. After «за» or «на» it only describes the first. */
function standsApart(between: string): boolean {
  const clauses = between.split(SEPARATOR);
  return clauses.length > 1 && !PREPOSITION.test(clauses.at(-1) ?? '');
}

function subjectsIn(text: string): Subject[] {
  const [first, ...later] = headsIn(text);
  if (
    ANNUITY.test(text) &&
    (first?.subject ?? 'principal') === 'principal' &&
    !EARLY.test(text) &&
    !ADVANCE.test(text)
  ) {
    return ['principal', 'interest'];
  }
  if (!first) {
    return [];
  }
  const others = later.filter(
    ({ at }) => first.subject === 'principal' || standsApart(text.slice(first.at, at)),
  );
  const fee = FEE_PURPOSES.find(([, words]) => words.test(text))?.[0] ?? 'fee';
  return [...new Set([first, ...others].map(({ subject }) => (subject === 'fee' ? fee : subject)))];
}

/** Words that say only that money has moved, under some contract, with no VAT. */
const PLAIN_STEMS = `
  перечисл зачисл получен поступлен перевод оплат выплат денежн средств сумм част очередн ~срочн целев
  банковск (не)?возобновл открыти расчетн счет лини договор согл кред> основани заяв номер срок облага
  предусм год руб январ феврал март апрел июн июл август сентябр октябр ноябр декабр
  loan credit under agreement contract dated`;
const PLAIN_WORD = pattern(`^((микро)?${LOAN}|${PLAIN_STEMS.trim().split(/\s+/).join('|')})`);

/** Where a loan is named only as what the money comes under. */
const UNDER_A_LOAN = pattern(
  `кредитн~ (дог|соглаш|лини)|<дог~\\.? (микро)?(за[ей]м|кредит)|<по (кредиту|займу)|<в кредит>|loan agree`,
  'g',
);
/** What the borrower is to spend it on: «на пополнение оборотных средств». */
const USE = pattern('<(на|для) [\\p{L} ]+', 'g');
/** After these, a loan is only what some other money is paid for. */
const PAID_FOR = pattern('<(за>|компенсац|возмещ|преми|бонус)');

/**
 * No list of what is not a loan can be whole. So where a purpose names only the loan's contract,
 * all its other words must be plain ones.
 */
function isCalledALoan(text: string): boolean {
  const unnamed = text.replace(UNDER_A_LOAN, (name) => ' '.repeat(name.length));
  const places = [unnamed.search(NAMES_LOAN), text.search(ADVANCE)].filter((at) => at >= 0);
  if (places.length > 0) {
    return !PAID_FOR.test(text.slice(0, Math.min(...places)));
  }
  const named = text.search(UNDER_A_LOAN);
  const rest = (text.slice(0, named) + text.slice(named).replace(USE, ' ')).replace(
    /\S*\d\S*/g,
    ' ',
  );
  return (rest.match(/\p{L}{4,}/gu) ?? []).every((word) => PLAIN_WORD.test(word));
}

/** A payment order's purpose has 210 characters. What a bank adds beyond these says nothing more. */
const LONGEST_READ = 1000;

export function readPurpose(purpose: string): PurposeReading {
  const written = purpose
    .slice(0, LONGEST_READ)
    .toLowerCase()
    .replaceAll('ё', 'е')
    .replace(/\s+/g, ' ');
  const text = written.replace(NOISE, ' ').replace(/ +/g, ' ');
  const subjects = subjectsIn(text);
  const namesLoan = NAMES_LOAN.test(text);
  const isFee = subjects.some((subject) => subject.endsWith('fee'));
  return {
    subjects,
    namesLoan,
    isCalledALoan: namesLoan && isCalledALoan(text),
    isAdvance: namesLoan && subjects.length === 0 && ADVANCE.test(text),
    isEarly: EARLY.test(text) && !isFee,
    isReversal: REVERSAL.test(text) || RETURN.test(text),
    isTrade: TRADE.test(text),
    chargesVat: VAT_CHARGED.test(written),
  };
}

export const FEES: readonly DueKind[] = [
  'commitment-fee',
  'arrangement-fee',
  'prepayment-fee',
  'servicing-fee',
];

/** The kind that the words alone give. */
export function kindNamed({ subjects: [subject, another] }: PurposeReading): DueKind | undefined {
  return another === undefined ? DUE_KINDS.find((kind) => kind === subject) : undefined;
}

/** The kinds of due that a purpose allows. One that names none or several allows all. */
export function kindsAllowed({ subjects }: PurposeReading): readonly DueKind[] {
  const [subject, another] = subjects;
  if (subject === undefined || another !== undefined) {
    return DUE_KINDS;
  }
  if (subject === 'penalty' || subject === 'fine') {
    return ['penalty', 'fine'];
  }
  if (subject === 'other-fee') {
    return ['cost'];
  }
  if (subject === 'servicing-fee') {
    // Where the terms have no such fee, it is entered as a cost.
    return [subject, 'cost'];
  }
  return subject === 'fee' ? [...FEES, 'cost'] : [subject];
}
