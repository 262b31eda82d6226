import { type Message, wording } from '../wording.js';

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

/** Why a line of a bank statement is listed for the user, and not booked. */
export const BANK = {
  'bank-line.doubtful': wording<{
    amount: string;
    direction: 'in' | 'out';
    party: string;
    date: string;
    purpose: string;
    reason: Message;
  }>({
    en: ({ amount, direction, party, date, purpose, reason }, voice) =>
      `${amount} ${direction === 'in' ? 'received from' : 'paid to'} ${party} on ${date} ("${purpose}"): ${voice.say(reason)}`,
    ru: ({ amount, direction, party, date, purpose, reason }, voice) => {
      const [what, role] =
        direction === 'in' ? ['поступление', 'плательщик'] : ['списание', 'получатель'];
      return `${what} ${voice.number(amount)} от ${voice.date(date)}, ${role} ${party} («${purpose}»): ${voice.say(reason)}`;
    },
  }),
  'bank-line.several-contracts': wording<Listed>({
    en: (list) => `its purpose fits more than one contract, among them ${listedEn(list)}`,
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
      `"${contract}" takes its dues as paid, so nothing is added; if this was a prepayment, record it`,
    ru: ({ contract }) =>
      `платежи по договору «${contract}» считаются внесёнными в срок, поэтому ничего не добавлено; если это досрочное погашение, внесите его вручную`,
  }),
  'bank-line.reads-as-prepayment': wording<{ contract: string }>({
    en: ({ contract }) => `it reads as a prepayment of "${contract}"; record it in an events table`,
    ru: ({ contract }) =>
      `похоже на досрочное погашение по договору «${contract}»; внесите его в таблицу событий`,
  }),
  'bank-line.reads-as-refund': wording<{ contract: string }>({
    en: ({ contract }) => `it reads as a refund, and not as a drawdown of "${contract}"`,
    ru: ({ contract }) => `похоже на возврат средств, а не на выдачу по договору «${contract}»`,
  }),
  'bank-line.needs-terms': wording<{ contract: string }>({
    en: ({ contract }) =>
      `"${contract}" needs terms for it that a statement lacks; record it in an events table`,
    ru: ({ contract }) =>
      `для такой операции по договору «${contract}» нужны условия, которых нет в выписке; внесите её в таблицу событий`,
  }),
  'bank-line.maybe-recorded': wording<{ contract: string; event: Message }>({
    en: ({ contract, event }, { say }) =>
      `it may be the ${say(event)} that "${contract}" already has`,
    ru: ({ contract, event }, { say }) =>
      `возможно, операция уже учтена по договору «${contract}»: ${say(event)}`,
  }),
  'bank-line.above-due': wording<{ contract: string; due: string }>({
    en: ({ contract, due }) =>
      `it is above the ${due} due on "${contract}"; record it by hand, as a payment or a prepayment`,
    ru: ({ contract, due }, voice) =>
      `сумма больше, чем причитается по договору «${contract}» (${voice.number(due)}); внесите её вручную как платёж или досрочное погашение`,
  }),
};
