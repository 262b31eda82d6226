import { type Message, phrase, wording } from '../wording.js';

/** The first few contracts of a list, and whether it has more. */
type Listed = { contracts: readonly { id: string; number: string }[]; more: boolean };

function listedEn({ contracts, more }: Listed): string {
  const names = contracts.map(({ id, number }) => `"${id}" (№ ${number})`);
  return names.join(', ') + (more ? ', others' : '');
}

function listedRu({ contracts, more }: Listed): string {
  const names = contracts.map(({ id, number }) => `«${id}» (№ ${number})`);
  return names.join(', ') + (more ? ' и другие' : '');
}

type Difference = Record<'contract' | 'due' | 'dueDate' | 'difference', string>;

/** Why a line of a bank statement is pending or ignored. */
export const BANK = {
  'bank-line.doubtful': wording<{
    id?: string;
    amount: string;
    direction: 'in' | 'out';
    party: string;
    date: string;
    purpose: string;
    reason: Message;
  }>({
    en: ({ id, amount, direction, party, date, purpose, reason }, voice) =>
      `${amount} ${direction === 'in' ? 'received from' : 'paid to'} ${party} on ${date} ("${purpose}"): ${voice.say(reason)}${id ? ` [line ${id}]` : ''}`,
    ru: ({ id, amount, direction, party, date, purpose, reason }, voice) => {
      const [what, role] =
        direction === 'in' ? ['поступление', 'плательщик'] : ['списание', 'получатель'];
      return `${what} ${voice.number(amount)} от ${voice.date(date)}, ${role} ${party} («${purpose}»): ${voice.say(reason)}${id ? ` [строка ${id}]` : ''}`;
    },
  }),
  'bank-line.several-contracts': wording<Listed>({
    en: (list) => `its purpose cites or fits more than one contract, among them ${listedEn(list)}`,
    ru: (list) => `назначение платежа подходит к нескольким договорам, среди них ${listedRu(list)}`,
  }),
  'bank-line.no-contract-cited': wording<Listed>({
    en: (list) => `its purpose cites none of this counterparty's contracts: ${listedEn(list)}`,
    ru: (list) =>
      `в назначении платежа не указан ни один из договоров с этим контрагентом: ${listedRu(list)}`,
  }),
  'bank-line.other-parties': wording<Listed & { payerInn: string; payeeInn: string }>({
    en: (values) =>
      `its purpose cites ${listedEn(values)}, whose parties do not have the tax numbers "${values.payerInn}" and "${values.payeeInn}"`,
    ru: (values) =>
      `назначение платежа ссылается на ${listedRu(values)}, но ИНН плательщика (${values.payerInn || 'не указан'}) и получателя (${values.payeeInn || 'не указан'}) не совпадают с ИНН сторон`,
  }),
  'bank-line.party-of-other-days': wording<{
    contract: string;
    date: string;
    party: string;
    account?: string | undefined;
  }>({
    en: ({ contract, date, party, account }) =>
      `it names a party or an account that "${contract}" has only on other days; on ${date} it has ${party}${account ? `, account ${account}` : ''}`,
    ru: ({ contract, date, party, account }, voice) =>
      `в платеже указаны сторона или счёт, которые действуют по договору «${contract}» в другие дни; на ${voice.date(date)} это ${party}${account ? `, счёт ${account}` : ''}`,
  }),
  'bank-line.before-recorded-settlement': wording<{ contract: string; dueDate: string }>({
    en: ({ contract, dueDate }) =>
      `it pays the bill of ${dueDate} before "${contract}" begins to record payments; enter the payment on that date, and link this line to it`,
    ru: ({ contract, dueDate }, { date }) =>
      `оплачен счёт со сроком ${date(dueDate)}, но в день платежа по договору «${contract}» оплаты ещё не учитываются; внесите платёж датой срока и свяжите с ним эту строку`,
  }),
  'bank-line.would-prepay': wording<{ contract: string; amount: string }>({
    en: ({ contract, amount }) =>
      `as a payment, ${amount} of it would be a prepayment of "${contract}"`,
    ru: ({ contract, amount }, { number }) =>
      `если учесть это как платёж, ${number(amount)} пойдёт в досрочное погашение по договору «${contract}»`,
  }),
  'bank-line.reads-as-withdrawal': wording<{ contract: string; amount?: string | undefined }>({
    en: ({ contract, amount }) =>
      `it reads as an early withdrawal from "${contract}", whose interest is then worked out again; ${amount ? `withdrawing ${amount} gives this sum` : 'no sum withdrawn gives it to the kopeck'}`,
    ru: ({ contract, amount }, { number }) =>
      `похоже на досрочное изъятие по договору «${contract}» с пересчётом процентов; ${amount ? `такая сумма получается при изъятии ${number(amount)}` : 'ни одна сумма изъятия не даёт её до копейки'}`,
  }),
  'bank-line.other-currency': wording<{ contract: string; currency: string }>({
    en: ({ contract, currency }) => `"${contract}" is in ${currency}, and the account is not`,
    ru: ({ contract, currency }) =>
      `валюта договора «${contract}» — ${currency}, а счёт открыт в другой валюте`,
  }),
  'bank-line.before-opening': wording<{ contract: string }>({
    en: ({ contract }) => `the opening position of "${contract}" already covers that day`,
    ru: ({ contract }) => `этот день уже учтён во входящем остатке по договору «${contract}»`,
  }),
  'bank-line.settlement-assumed': wording<{ contract: string }>({
    en: ({ contract }) =>
      `"${contract}" takes its dues as paid, and has no such due that day or in the next five business days`,
    ru: ({ contract }) =>
      `платежи по договору «${contract}» считаются внесёнными в срок, а такого платежа нет ни в этот день, ни в следующие пять рабочих`,
  }),
  'bank-line.reads-as-prepayment': wording<{ contract: string }>({
    en: ({ contract }) => `it reads as a prepayment of "${contract}"`,
    ru: ({ contract }) => `похоже на досрочное погашение по договору «${contract}»`,
  }),
  'bank-line.reads-as-refund': wording<{ contract: string }>({
    en: ({ contract }) => `it reads as a refund, and not as a drawdown of "${contract}"`,
    ru: ({ contract }) => `похоже на возврат средств, а не на выдачу по договору «${contract}»`,
  }),
  'bank-line.needs-terms': wording<{ contract: string }>({
    en: ({ contract }) =>
      `"${contract}" needs terms for it that a statement lacks; give them with the decision, or in an events table`,
    ru: ({ contract }) =>
      `для такой операции по договору «${contract}» нужны условия, которых нет в выписке; укажите их в решении или в таблице событий`,
  }),
  'bank-line.maybe-recorded': wording<{ contract: string; event: Message }>({
    en: ({ contract, event }, { say }) =>
      `it may be the ${say(event)} that "${contract}" already has`,
    ru: ({ contract, event }, { say }) =>
      `возможно, операция уже учтена по договору «${contract}»: ${say(event)}`,
  }),
  'bank-line.part-of-event': wording<{ contract: string; event: Message; rest: string }>({
    en: ({ contract, event, rest }, { say }) =>
      `it is part of the ${say(event)} of "${contract}", and no line stands for the other ${rest}; link those lines too, or correct the event`,
    ru: ({ contract, event, rest }, { say, number }) =>
      `это часть операции по договору «${contract}» (${say(event)}), а на остальные ${number(rest)} строк нет; свяжите с ней и их либо исправьте операцию`,
  }),
  'bank-line.fee-without-prepayment': wording<{ contract: string }>({
    en: ({ contract }) =>
      `it is a prepayment's fee, and "${contract}" has no such prepayment; book that first`,
    ru: ({ contract }) =>
      `это комиссия за досрочное погашение, а самого погашения по договору «${contract}» нет; сначала учтите его`,
  }),
  'bank-line.above-due': wording<{ contract: string; due: string }>({
    en: ({ contract, due }) => `it is above the ${due} due on "${contract}"`,
    ru: ({ contract, due }, voice) =>
      `сумма больше, чем причитается по договору «${contract}» (${voice.number(due)})`,
  }),
  'bank-line.other-date': wording<{ contract: string; date: string; isSigned: boolean }>({
    en: ({ contract, date, isSigned }) =>
      `it cites the number of "${contract}" with a date other than ${date}${isSigned ? '' : '; if the contract was signed before its start, give its "signed"'}`,
    ru: ({ contract, date, isSigned }, voice) =>
      `указан номер договора «${contract}», но с другой датой, а не ${voice.date(date)}${isSigned ? '' : '; если договор подписан раньше начала его срока, укажите в нём «signed»'}`,
  }),
  'bank-line.reads-as-trade': wording<{ contract: string }>({
    en: ({ contract }) =>
      `it cites "${contract}", but speaks of goods, services, a tax or a subsidy`,
    ru: ({ contract }) =>
      `указан договор «${contract}», но речь идёт о товарах, услугах, налоге или субсидии`,
  }),
  'bank-line.reads-as-reversal': wording<{ contract: string }>({
    en: ({ contract }) =>
      `it reads as a reversal or a loan, and not as a payment under "${contract}"`,
    ru: ({ contract }) =>
      `похоже на сторно или выдачу займа, а не на платёж по договору «${contract}»`,
  }),
  'bank-line.not-called-a-loan': wording<{ contract: string }>({
    en: ({ contract }) =>
      `it cites "${contract}", but is not called a loan or credit, and no such drawdown is entered`,
    ru: ({ contract }) =>
      `указан договор «${contract}», но деньги не названы займом или кредитом, и такая выдача не внесена`,
  }),
  'bank-line.unknown-fee': wording<{ contract: string }>({
    en: ({ contract }) => `it is a fee, and no such fee is due under "${contract}"`,
    ru: ({ contract }) => `это комиссия, а по договору «${contract}» такая комиссия не причитается`,
  }),
  'bank-line.differs-from-bill': wording<Difference>({
    en: ({ contract, due, dueDate, difference }) =>
      `it differs by ${difference} from the ${due} due under "${contract}" on ${dueDate}`,
    ru: ({ contract, due, dueDate, difference }, { number, date }) =>
      `сумма отличается на ${number(difference)} от платежа ${number(due)} по договору «${contract}» со сроком ${date(dueDate)}`,
  }),
  'bank-line.booked-with-difference': wording<Difference>({
    en: ({ contract, due, dueDate, difference }) =>
      `it is booked, though it differs by ${difference} from the ${due} due under "${contract}" on ${dueDate}`,
    ru: ({ contract, due, dueDate, difference }, { number, date }) =>
      `учтено, хотя сумма отличается на ${number(difference)} от платежа ${number(due)} по договору «${contract}» со сроком ${date(dueDate)}`,
  }),
  'bank-line.breaks-terms': wording<{ contract: string; event: Message; breach: Message }>({
    en: ({ contract, event, breach }, { say }) =>
      `with it, the ${say(event)} would break the terms of "${contract}": ${say(breach)}`,
    ru: ({ contract, event, breach }, { say }) =>
      `если это учесть, ${say(event)} нарушит условия договора «${contract}»: ${say(breach)}`,
  }),
  'bank-line.not-computable': wording<{ contract: string; cause: Message }>({
    en: ({ contract, cause }, { say }) =>
      `what "${contract}" asks for cannot be worked out yet: ${say(cause)}`,
    ru: ({ contract, cause }, { say }) =>
      `платежи по договору «${contract}» пока нельзя рассчитать: ${say(cause)}`,
  }),
  'bank-line.no-such-event': wording<{ contract: string; date: string }>({
    en: ({ contract, date }) =>
      `"${contract}" has no unconfirmed typed event on ${date} that this money could be`,
    ru: ({ contract, date }, voice) =>
      `по договору «${contract}» за ${voice.date(date)} нет внесённой вручную неподтверждённой операции на эти деньги`,
  }),
  'bank-line.contract-gone': wording<{ contract: string }>({
    en: ({ contract }) => `it was placed on "${contract}", which is now void; undo that decision`,
    ru: ({ contract }) =>
      `строка была отнесена к договору «${contract}», а он аннулирован; отмените это решение`,
  }),
  'bank-line.left-undecided': phrase(
    'a person has placed only part of it, or has voided the event that it confirmed or came with',
    'учтена только часть суммы, либо аннулирована операция, с которой была связана эта строка',
  ),
  'bank-line.unrelated': phrase(
    'it concerns no contract of this book',
    'не относится к договорам этой книги',
  ),
  'bank-line.ignored': phrase('a person has set it aside', 'решено не учитывать'),
  'bank-line.voided': phrase('its event was voided', 'операция по этой строке аннулирована'),
  'bank-line.ignored-by-rule': wording<{ words: string; line: string }>({
    en: ({ words, line }) => `the rule "${words}" that was made on line ${line} sets it aside`,
    ru: ({ words, line }) => `не учитывается по правилу «${words}», заданному в строке ${line}`,
  }),
};
