import { NEVER } from '../../basics/day.js';
import { currencyCode } from '../../basics/written-units.js';
import type { Contract } from '../../contracts/contract.js';
import type { ContractEvent } from '../../contracts/event.js';
import { eventName } from '../../contracts/event.js';
import { unlikelyRates } from '../../contracts/unlikely-rates.js';
import { unlikelyTerms } from '../../contracts/unlikely-terms.js';
import type { ContractInputs } from '../../ledger/snapshot.js';
import { about, type Message, message } from '../../messages/message.js';
import { damagedCodes } from '../../parties/damaged-codes.js';
import { unprintableIn } from '../../reports/formats/font-coverage.js';
import { agreementOf } from '../../reports/notice/agreement.js';

const CHARACTERS_NAMED = 20;
const ROLES = ['lender', 'borrower'] as const;

function inField(field: string, doubt: Message): Message {
  return message('at', { place: message('place', { field }), message: doubt });
}

function unprintable(id: string, field: string, text: unknown): Message[] {
  const lacking = typeof text === 'string' ? unprintableIn(text) : [];
  const characters = lacking.slice(0, CHARACTERS_NAMED).join('');
  return lacking.length === 0 ? [] : [message('pdf.characters-lacking', { id, field, characters })];
}

/** A contract's texts that its notices and acts print, and their PDFs cannot show. */
export function unprintableTerms(contract: Contract): Message[] {
  const { id } = contract;
  const agreement = agreementOf(contract, NEVER);
  const ofParties = ROLES.flatMap((role) =>
    Object.entries(agreement[role] ?? {}).map(
      ([field, text]) => [`${role}.${field}`, text] as const,
    ),
  );
  return [...Object.entries({ id, ...agreement }), ...ofParties].flatMap(([field, text]) =>
    unprintable(id, field, text),
  );
}

export function unprintableTranche({ contract, type, tranche }: ContractEvent): Message[] {
  return type === 'drawdown' ? unprintable(contract, 'tranche', tranche) : [];
}

/** What an import would refuse or correct, in terms that were stored under laxer rules. */
function storedFaults(contract: Contract): Message[] {
  const { currency } = contract;
  const current = currencyCode(currency);
  const ofParties = ROLES.flatMap((role) =>
    damagedCodes(contract[role] ?? {}).map(([field, fault]) => inField(`${role}.${field}`, fault)),
  );
  return current === currency
    ? ofParties
    : [...ofParties, message('currency.stored-under-old-code', { currency, current })];
}

function rateDoubts({ contract, events }: ContractInputs): Message[] {
  const ofEvents = events.flatMap((event) =>
    unlikelyRates(event).map(([path, doubt]) =>
      message('at', { place: eventName(event), message: inField(path.join('.'), doubt) }),
    ),
  );
  const ofTerms = unlikelyRates(contract).map(([path, doubt]) => inField(path.join('.'), doubt));
  return [...ofTerms, ...ofEvents];
}

/** What a run says of a contract's inputs. What may be right is said only when it reaches paper. */
export function contractDoubts(own: ContractInputs, issuesDocuments: boolean): Message[] {
  const { contract, events } = own;
  const doubts = [
    ...storedFaults(contract),
    ...(issuesDocuments ? [...rateDoubts(own), ...unlikelyTerms(contract, events)] : []),
  ];
  const ofTexts = issuesDocuments
    ? [...unprintableTerms(contract), ...events.flatMap(unprintableTranche)]
    : [];
  return [...doubts.map((doubt) => about(contract.id, doubt)), ...ofTexts];
}
