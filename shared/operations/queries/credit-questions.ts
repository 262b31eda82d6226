import type { Day } from '../../basics/day.js';
import { InputError, type Located, MissingInputError } from '../../basics/errors.js';
import { assessDeal, type DealAssessment } from '../../credit/board-decision.js';
import type { Company } from '../../credit/company.js';
import type { Deal } from '../../credit/deal.js';
import type { DebtBook } from '../../credit/debt-book.js';
import type { Market } from '../../market/market.js';
import { debtBookOf } from '../debt-book.js';
import type { Subject } from './subject.js';

export interface CompanyInputs {
  readonly company: Company;
  readonly book: DebtBook;
  readonly market: Market;
}

/** A year or a line that a question needs and the company's file lacks is bad input. */
function answering<T>(company: Company, question: () => T): T {
  try {
    return question();
  } catch (error) {
    if (!(error instanceof MissingInputError)) {
      throw error;
    }
    const { message } = error;
    throw new InputError(message.includes(company.id) ? message : `${company.id}: ${message}`);
  }
}

function chosenCompanies({ companies }: Subject, id: string | undefined): readonly Company[] {
  const chosen = companies.filter((company) => company.id === (id ?? company.id));
  if (chosen.length === 0) {
    throw new InputError(
      id === undefined ? 'no company file was found' : `there is no company "${id}"`,
    );
  }
  return chosen;
}

export function askCompanies<T>(
  subject: Subject,
  id: string | undefined,
  question: (company: Company) => T,
): T[] {
  return chosenCompanies(subject, id).map((company) => answering(company, () => question(company)));
}

/** Asks of each company together with the contracts that it owes. */
export async function askBorrowers<T>(
  subject: Subject,
  id: string | undefined,
  asOf: Day,
  question: (inputs: CompanyInputs) => T,
): Promise<T[]> {
  const contracts = await subject.contracts();
  return askCompanies(subject, id, (company) =>
    question({ company, book: debtBookOf(company.id, contracts, asOf), market: subject.market }),
  );
}

export async function assessDeals(
  subject: Subject,
  deals: readonly Located<Deal>[],
  today: Day,
): Promise<DealAssessment[]> {
  if (deals.length === 0) {
    throw new InputError('no document with "kind: deal" is among the files');
  }
  const assessments: DealAssessment[] = [];
  for (const { value: deal } of deals) {
    assessments.push(
      ...(await askBorrowers(subject, deal.company, today, (inputs) =>
        assessDeal({ ...inputs, deal }),
      )),
    );
  }
  return assessments;
}
