import { russianName } from '../names.js';
import { countedRu, type Message, phrase, wording } from '../wording.js';

type Dated = { date: string };
type NoticePeriod = { businessDays: number };
type OverLimit = Record<'used' | 'limit' | 'excess', string> & { revolving: boolean };

const businessDaysRu = (count: number): string =>
  countedRu(count, 'рабочий день', 'рабочих дня', 'рабочих дней');

/** How an event breaks its contract's terms. */
export const BREACHES = {
  'event.breaks-terms': wording<{
    contract: string;
    event: Message;
    breach: Message;
    waivable: boolean;
  }>({
    en: ({ contract, event, breach, waivable }, { say }) =>
      `${contract}: the ${say(event)} breaks the terms: ${say(breach)}${waivable ? ' (if the parties agreed to it, add "waived: yes" to its row)' : ''}`,
    ru: ({ contract, event, breach, waivable }, { say }) =>
      `${contract}: ${say(event)} нарушает условия договора: ${say(breach)}${waivable ? ' (если стороны это согласовали, укажите в строке события «waived: да»)' : ''}`,
  }),
  'event.within-opening': wording<Dated>({
    en: ({ date }) => `the opening position of ${date} already includes that day`,
    ru: ({ date }, voice) => `этот день уже учтён во входящем остатке на ${voice.date(date)}`,
  }),
  'event.long-before-start': wording<Dated>({
    en: ({ date }) =>
      `it is more than a year before the contract's first date, ${date}; check its year`,
    ru: ({ date }, voice) =>
      `дата события более чем на год раньше первой даты договора (${voice.date(date)}); проверьте год`,
  }),
  'event.bonds-only': phrase(
    'only a bond is bought or sold',
    'покупать и продавать можно только облигации',
  ),
  'event.loans-only': wording<{ types: readonly string[] }>({
    en: ({ types }) => `a bond takes only ${types.join(', ')}`,
    ru: ({ types }) =>
      `по облигации возможны только такие события: ${types.map((type) => russianName('event', type)).join(', ')}`,
  }),
  'event.no-covenant-penalty': phrase(
    'the contract has no penalties.covenant',
    'в договоре не задана неустойка за нарушение ковенанта (penalties.covenant)',
  ),
  'event.no-extension-term': phrase(
    'the contract has no "extension: yearly"',
    'в договоре нет условия о пролонгации («extension: yearly»)',
  ),
  'event.no-turnover-test': phrase(
    'the contract has no penalties.covenant.turnover',
    'в договоре нет условия об оборотах (penalties.covenant.turnover)',
  ),
  'turnover.twice': phrase(
    'that quarter already has its turnover; keep one of them',
    'обороты за этот квартал уже внесены; оставьте одну запись',
  ),
  'covenant.before-test': wording<{ start?: string | undefined }>({
    en: ({ start }) =>
      start === undefined
        ? 'the turnover test starts only after the first drawdown'
        : `the turnover test starts only on ${start}`,
    ru: ({ start }, { date }) =>
      start === undefined
        ? 'условие об оборотах действует только после первой выдачи'
        : `условие об оборотах действует только с ${date(start)}`,
  }),
  'withdrawal.history-unknown': wording<Dated>({
    en: ({ date }) =>
      `the part must be priced again for its whole life, and what it earned by the opening position of ${date} is not known; enter the deposit from its start, or waive this to price only the later days`,
    ru: ({ date }, voice) =>
      `проценты на изъятую сумму нужно пересчитать за весь срок, а начисленное до входящего остатка на ${voice.date(date)} неизвестно; внесите депозит с его начала или согласуйте событие, чтобы пересчитать только последующие дни`,
  }),
  'drawdown.tranche-too-long': wording<{ days: number; latest: string }>({
    en: ({ days, latest }) => `a tranche runs for at most ${days} days, so through ${latest}`,
    ru: ({ days, latest }, { date }) =>
      `транш выдаётся не более чем на ${countedRu(days, 'день', 'дня', 'дней')}, то есть по ${date(latest)}`,
  }),
  'payment.already-assumed': phrase(
    'with "settlement: assumed" each due is already paid on its date; use "settlement: recorded", or a prepayment to repay early',
    'при «settlement: assumed» каждый платёж и так считается внесённым в срок; укажите «settlement: recorded» или внесите досрочное погашение',
  ),
  'fine.no-amount': phrase(
    'it has no amount, and the contract has no penalties.fine',
    'сумма не указана, а в договоре не задан размер штрафа (penalties.fine)',
  ),
  'drawdown.before-start': wording<{ start: string }>({
    en: ({ start }) => `it is before the contract's start, ${start}`,
    ru: ({ start }, { date }) => `дата выдачи раньше начала договора (${date(start)})`,
  }),
  'drawdown.after-availability': wording<Dated>({
    en: ({ date }) => `availability ended on ${date}`,
    ru: ({ date }, voice) => `период доступности закончился ${voice.date(date)}`,
  }),
  'drawdown.under-minimum': wording<{ minimum: string }>({
    en: ({ minimum }) => `it is under the minimum drawdown of ${minimum}`,
    ru: ({ minimum }, { number }) => `сумма меньше минимальной выдачи (${number(minimum)})`,
  }),
  'drawdown.tranche-outstanding': wording<{ tranche: string; drawnOn: string }>({
    en: ({ tranche, drawnOn }) =>
      `tranche "${tranche}" is already outstanding, drawn on ${drawnOn}`,
    ru: ({ tranche, drawnOn }, { date }) =>
      `транш «${tranche}» уже выдан ${date(drawnOn)} и ещё не погашен`,
  }),
  'drawdown.over-limit': wording<OverLimit>({
    en: ({ revolving, used, limit, excess }) =>
      `it takes ${revolving ? 'the balance' : 'the sum of all drawdowns'} to ${used}, over the limit of ${limit} by ${excess}`,
    ru: ({ revolving, used, limit, excess }, { number }) =>
      `${revolving ? 'задолженность' : 'сумма всех выдач'} достигает ${number(used)} и превышает лимит ${number(limit)} на ${number(excess)}`,
  }),
  'tranche.not-outstanding': wording<{ tranche: string; outstanding: readonly string[] }>({
    en: ({ tranche, outstanding }) =>
      `tranche "${tranche}" is unknown or already repaid; outstanding: ${outstanding.map((name) => `"${name}"`).join(', ') || 'none'}`,
    ru: ({ tranche, outstanding }) =>
      `транш «${tranche}» не найден или уже погашен; непогашенные транши: ${outstanding.map((name) => `«${name}»`).join(', ') || 'нет'}`,
  }),
  'repayment.above-debt': wording<{ owed: string; tranche?: string }>({
    en: ({ owed, tranche }) =>
      `it is more than is owed${tranche === undefined ? '' : ` on tranche "${tranche}"`}: the principal not yet due is ${owed}`,
    ru: ({ owed, tranche }, { number }) =>
      `сумма больше долга${tranche === undefined ? '' : ` по траншу «${tranche}»`}: основной долг, срок которого не наступил, равен ${number(owed)}`,
  }),
  'prepayment.banned': wording<{ throughDay: number; through: string; day: number }>({
    en: ({ throughDay, through, day }) =>
      `prepayment is banned through day ${throughDay} (${through}), and this is day ${day}`,
    ru: ({ throughDay, through, day }, { date }) =>
      `досрочное погашение запрещено по ${throughDay}-й день (${date(through)}) включительно, а это ${day}-й день`,
  }),
  'prepayment.short-notice': wording<NoticePeriod & { noticed: string; earliest: string }>({
    en: ({ businessDays, noticed, earliest }) =>
      `it needs ${businessDays} business days' notice, so notice on ${noticed} allows it from ${earliest}`,
    ru: ({ businessDays, noticed, earliest }, { date }) =>
      `уведомить нужно за ${businessDaysRu(businessDays)}, поэтому при уведомлении от ${date(noticed)} погашение возможно с ${date(earliest)}`,
  }),
  'extension.late-notice': wording<NoticePeriod & { termEnd: string; latest: string }>({
    en: ({ businessDays, termEnd, latest }) =>
      `notice must come ${businessDays} business days before the term ends on ${termEnd}, so by ${latest}`,
    ru: ({ businessDays, termEnd, latest }, { date }) =>
      `уведомить нужно за ${businessDaysRu(businessDays)} до окончания срока (${date(termEnd)}), то есть не позднее ${date(latest)}`,
  }),
  'sweep.paid-late': wording<NoticePeriod & { latest: string }>({
    en: ({ businessDays, latest }) =>
      `a sweep is paid within ${businessDays} business days of its notice, so by ${latest}`,
    ru: ({ businessDays, latest }, { date }) =>
      `на погашение даётся ${businessDaysRu(businessDays)} со дня уведомления, то есть срок истекает ${date(latest)}`,
  }),
  'sweep.no-ground': wording<Record<'test' | 'netDebt' | 'threshold' | 'ebitda', string>>({
    en: ({ test, netDebt, threshold, ebitda }) =>
      `the test of ${test} gives no ground for a sweep: net debt of ${netDebt} is not above ${threshold} times EBITDA of ${ebitda}`,
    ru: ({ test, netDebt, threshold, ebitda }, { date, number }) =>
      `показатели на ${date(test)} не дают для него оснований: чистый долг ${number(netDebt)} не превышает EBITDA ${number(ebitda)}, умноженную на ${number(threshold)}`,
  }),
  'sweep.above-ceiling': wording<Record<'room' | 'test' | 'ceiling' | 'elsewhere', string>>({
    en: ({ room, test, ceiling, elsewhere }) =>
      `it is above the ceiling of ${room}: the test of ${test} allows ${ceiling}, and other sweeps took ${elsewhere}`,
    ru: ({ room, test, ceiling, elsewhere }, { date, number }) =>
      `сумма больше предельной (${number(room)}): показатели на ${date(test)} допускают ${number(ceiling)}, а другие такие погашения составили ${number(elsewhere)}`,
  }),
  'billed.principal': phrase(
    'principal is not billed; correct the instalment, or record a write-off',
    'основной долг не выставляется счётом; исправьте график погашения или внесите списание',
  ),
  'billed.twice': phrase(
    'another figure is already accepted for that due; keep one of them',
    'по этому платежу уже принята другая сумма; оставьте одну из них',
  ),
  'billed.no-due': wording<{ kind: string; nearest?: string | undefined }>({
    en: ({ kind, nearest }) =>
      `no ${kind} falls due on that date${nearest === undefined ? '' : `; the last one raised is of ${nearest}`}`,
    ru: ({ kind, nearest }, { date }) =>
      `в этот день нет платежа по статье «${russianName('kind', kind)}»${nearest === undefined ? '' : `; срок последнего выставленного — ${date(nearest)}`}`,
  }),
  'write-off.above-debt': wording<{ kind: string; owed: string }>({
    en: ({ kind, owed }) => `it is more than the ${owed} of ${kind} that is owed`,
    ru: ({ kind, owed }, { number }) =>
      `сумма больше долга по статье «${russianName('kind', kind)}» (${number(owed)})`,
  }),
  'refund.above-credit': wording<{ held: string }>({
    en: ({ held }) =>
      `it is more than the ${held} held as credit; if a bill was lowered, accept its new figure first with a "billed" event`,
    ru: ({ held }, { number }) =>
      `сумма больше переплаты (${number(held)}); если счёт был уменьшен, сначала примите его новую сумму событием «billed»`,
  }),
  'trade.outside-life': wording<{ start: string; redemption: string }>({
    en: ({ start, redemption }) =>
      `the bond can be traded only from ${start} until its redemption on ${redemption}`,
    ru: ({ start, redemption }, { date }) =>
      `сделки с облигацией возможны только с ${date(start)} и до её погашения ${date(redemption)}`,
  }),
  'trade.sells-more-than-held': wording<{ sold: number; held: number }>({
    en: ({ sold, held }) => `it sells ${sold} bonds, more than the ${held} held`,
    ru: ({ sold, held }, { number }) =>
      `продаётся ${number(sold)} шт., а в портфеле только ${number(held)} шт.`,
  }),
};
