import type { Day } from '../../basics/day.js';
import { NEVER, validDay } from '../../basics/day.js';
import { foldLetters } from '../../basics/spelling.js';
import type { Contract } from '../../contracts/contract.js';

const NUMBER_IN_TITLE = /(?:№|\bNo\.?|\bN(?=[\s\d])|#)\s*([\p{L}\d][\p{L}\d./_-]*)/u;

const SIGN = /(№|#|(?<!\p{L})(no\.?|n[º°]?|номер))\s*$/u;
const AGREEMENT =
  /((договор|облигаци)\p{L}*|(?<!\p{L})(дог\.?|кд)|agreement|contract)(\s+(займа|кредита))?\s*$/u;

/** The other papers that a purpose cites by number. */
const OTHER_PAPER =
  /(?<!\p{L})(сч[её]т\p{L}*|сч\.?|с\/ф|\p{L}*фактур\p{L}*|транш\p{L}*|заяв\p{L}*|акт\p{L}{0,2}|поручени\p{L}*|п\/п|приложени\p{L}*|письм\p{L}*|уведомлени\p{L}*|плат[её]ж\p{L}?|доп\S*\s*соглашени\p{L}*|д\/?с|рко|реестр\p{L}*|аренды|поставки|подряда|услуг\p{L}*|лизинга|залога|поручительства|вклада|депозита|обслуживани\p{L}|оплату|invoice|tranche)\s*$/u;

/** Another paper to a loan, and a deposit's own. */
const DEPOSIT_PAPER = /(?<!\p{L})(вклад\p{L}{0,2}|депозит\p{L}{0,2})\)?\s*$/u;

type Numbered = Pick<Contract, 'id' | 'number' | 'title'>;

/** As a payment's purpose would cite it: `number`, else the № in the title, else the id. */
export function numberOf({ number, title = '', id }: Numbered): string {
  const own = number?.replace(/^\s*№/, '').trim();
  return own || NUMBER_IN_TITLE.exec(title)?.[1]?.replace(/\.+$/, '') || id;
}

function tidy(text: string): string {
  return text
    .toLowerCase()
    .replace(/[‐‑–—]/g, '-')
    .replace(/\s+/g, ' ')
    .replace(/(?<=\d) ?\/ ?(?=\d)/g, '/');
}

/** `№ 1` goes on in `№ 12`, `№ 1/2`, `№ 1-А` and `1 000`, and ends in `№ 1от 20.10.2017`. */
function endsAt(after: string): boolean {
  return (
    /^(от|сумма|без|ндс)(?!\p{L})/u.test(after) ||
    !/^([-/_]?[\p{L}\d]|[.,]\d| \d{3}(?!\d))/u.test(after)
  );
}

/** Such as `КЛ-17/045`. Any counterparty may have a contract № 1. */
export function isDistinctive(number: string): boolean {
  return number.length >= 5 && /\p{L}/u.test(number) && /[\d-]/.test(number);
}

/** A number that is not distinctive needs a sign or "договор" before it. */
function isIntroduced(before: string, number: string, isDeposit: boolean): boolean {
  const sign = SIGN.exec(before);
  if (
    isDeposit &&
    DEPOSIT_PAPER.test(before.slice(0, sign?.index)) &&
    (sign || /договор/u.test(before))
  ) {
    return true;
  }
  if (sign) {
    return !OTHER_PAPER.test(before.slice(0, sign.index));
  }
  return isDistinctive(number) ? !/[\p{L}\d][-/_]?$/u.test(before) : AGREEMENT.test(before);
}

/** A contract's number in the form in which purposes are searched for it. */
export function numberKey(contract: Numbered): string {
  return foldLetters(tidy(numberOf(contract)));
}

/** A bond is also cited by its ISIN. */
export function citedKeys(contract: Contract): string[] {
  const isin = contract.kind === 'bond' ? contract.isin : undefined;
  return [numberKey(contract), ...(isin ? [foldLetters(tidy(isin))] : [])];
}

const MONTHS = ['янв', 'фев', 'мар', 'апр', 'мая', 'июн', 'июл', 'авг', 'сен', 'окт', 'ноя', 'дек'];

/** `25.02.2025`, `25/02/25`, `250225` or `«25» февраля 2025` */
const DATE = String.raw`["«]?(\d{1,2})["»]?[ ./-]?(\d\d|\p{L}+\.?)[ ./-]?(\d{4}|\d\d)(?!\d)`;
const DATED = String.raw`от|дата(?: договора| заключения)?|заключ\p{L}*\.?(?: от)?|dated`;
const DATE_AFTER = new RegExp(
  String.raw`^(?:[ ,(]*(?:${DATED})[ :]*| ?\((?=[\d.]+ ?г?\.?\)))${DATE}`,
  'u',
);
const DATE_BEFORE = new RegExp(
  String.raw`(?<!\p{L})от ?${DATE} ?(?:г\.?|года)? ?(?:№|no?\.?) ?$`,
  'u',
);

/** NEVER for a date that does not exist, which is no contract's. */
function dateCited(before: string, after: string): Day | undefined {
  const [, day, month = '', year = ''] = DATE_AFTER.exec(after) ?? DATE_BEFORE.exec(before) ?? [];
  if (day === undefined) {
    return undefined;
  }
  const number = Number(month) || MONTHS.indexOf(month.slice(0, 3)) + 1;
  return validDay(Number(year.length === 2 ? `20${year}` : year), number, Number(day)) ?? NEVER;
}

/** A contract's number in a purpose, and the date that is given with it. */
export interface Citation {
  /** Where the number begins. */
  readonly at: number;
  readonly date: Day | undefined;
}

/** Finds where this purpose cites a number, given by its key, as a contract's. */
export function citationsIn(purpose: string): (key: string, isDeposit?: boolean) => Citation[] {
  const text = tidy(purpose);
  const folded = foldLetters(text);
  return (key, isDeposit = false) => {
    const citations: Citation[] = [];
    for (let at = folded.indexOf(key); at >= 0; at = folded.indexOf(key, at + 1)) {
      const before = text.slice(Math.max(0, at - 60), at);
      const after = text.slice(at + key.length, at + key.length + 60);
      if (endsAt(after) && isIntroduced(before, key, isDeposit)) {
        citations.push({ at, date: dateCited(before, after) });
      }
    }
    return citations;
  };
}

const NUMBERED_AGREEMENT =
  /(?<![\p{L}\d/-])(договор\p{L}*|дог\.?|кд|agreement)( (займа|кредита))? ?(№|#|no?\.?) ?(?=[\p{L}/-]*\d)/gu;

/** The words around the number of a pledge's or an account's contract. */
const OF_SECURITY = /(обеспечени|залог|поручительств)\p{L}*:?( по)? $/u;
const OF_ACCOUNT = /^\S+ (банковского|сч[её]та|залога|поручительства)/u;

/** Whether a purpose also cites what may be another loan, as a refinancing loan's does. */
export function citesAnother(purpose: string, own: readonly Citation[]): boolean {
  const text = tidy(purpose);
  return text.matchAll(NUMBERED_AGREEMENT).some(({ index, 0: words }) => {
    const number = index + words.length;
    const isOfALoan =
      !OF_SECURITY.test(text.slice(0, index)) && !OF_ACCOUNT.test(text.slice(number));
    return isOfALoan && own.every(({ at }) => at !== number);
  });
}
