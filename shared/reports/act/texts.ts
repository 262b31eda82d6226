import { localDate, localMoney, localMonth } from '../../messages/locale.js';
import { agreementName, type ShownParty } from '../notice/agreement.js';
import { assignmentRemark } from '../notice/assignment.js';
import { signatureLine, taxLine } from '../notice/parties.js';
import type { Act } from './act.js';
import { actWords } from './words.js';

/** The sentences of an act, for both the sheet and the PDF. */
export interface ActTexts {
  readonly title: string;
  readonly preamble: readonly string[];
  readonly method: readonly string[];
  readonly conclusion: string;
  readonly remarks: readonly string[];
  /** The lines of the lender's signature, and of the borrower's. */
  readonly signatures: readonly (readonly string[])[];
}

function preambleOf(act: Act): string[] {
  const { agreement, language, replaces } = act;
  const words = actWords(act);
  const party = (role: string, shown: ShownParty | undefined): string[] =>
    shown ? [[`${role}: ${shown.name}`, taxLine(shown, language)].filter(Boolean).join(', ')] : [];
  const issue = words.issue(localDate(act.issuedOn, language), act.revision, act.currency);
  return [
    agreementName(act.contract, agreement, language),
    ...party(words.lender, agreement.lender),
    ...party(words.borrower, agreement.borrower),
    replaces ? `${issue} ${words.replaces(replaces.revision)}` : issue,
  ];
}

function conclusionOf(act: Act): string {
  const { language, owed } = act;
  const words = actWords(act);
  const date = localDate(act.to, language);
  if (act.status === 'withdrawn') {
    return words.withdrawal;
  }
  if (owed === '0.00') {
    return words.clear(date);
  }
  const amount = localMoney(owed.replace('-', ''), language, act.currency);
  return words[owed.startsWith('-') ? 'overpaid' : 'owed'](date, amount, act.owedInWords);
}

export function actTexts(act: Act): ActTexts {
  const { agreement, language, figures } = act;
  const words = actWords(act);
  const causes = act.replaces?.causes ?? [];
  const isForecast = figures && (figures.provisional || act.issuedOn < act.to);
  return {
    title: words.title(localMonth(act.month, language)),
    preamble: preambleOf(act),
    method: figures?.layout === 'by-tenor' ? [words.method] : [],
    conclusion: conclusionOf(act),
    remarks: [
      ...(figures?.assignment ? [assignmentRemark(figures.assignment, language)] : []),
      ...(figures?.balances.some((balance) => balance.accepted) ? [words.accepted] : []),
      ...(causes.length > 0 ? [`${words.causes}: ${causes.join('; ')}`] : []),
      ...(isForecast ? [words.forecast] : []),
    ],
    signatures: [
      [words.forLender, '', signatureLine(language), agreement.lender?.name ?? ''],
      [words.forBorrower, '', signatureLine(language), agreement.borrower?.name ?? ''],
    ],
  };
}
