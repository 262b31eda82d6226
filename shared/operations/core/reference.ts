import type { ReplayInputs } from '../../accrual/history.js';
import { compareText } from '../../basics/lists.js';
import { storedForm } from '../../basics/stored-form.js';
import type { Contract } from '../../contracts/contract.js';
import { defaultSettings, type Settings, settingsSchema } from '../../contracts/settings.js';
import { ownCompanies } from '../../contracts/timeline.js';
import { type Company, companySchema } from '../../credit/company.js';
import { type Premiums, premiumsOf } from '../../credit/premium.js';
import { marketRecordsOf } from '../../ledger/observations.js';
import type { ReferenceData } from '../../ledger/reference-data.js';
import { SETTINGS } from '../../ledger/reference-data.js';
import type { ContractInputs } from '../../ledger/snapshot.js';
import { Market } from '../../market/market.js';
import type { HoleSpan } from '../../market/records.js';
import { type Fund, fundSchema } from '../../valuation/fund.js';
import type { Book } from './book.js';

export const FUNDS = 'fund/';
export const COMPANIES = 'company/';
/** Followed by a company's id, or by nothing for the whole book. */
export const CLOSINGS = 'closed/';

const openFund = storedForm(fundSchema);
const openCompany = storedForm(companySchema);
const openSettings = storedForm(settingsSchema);

export interface Closing {
  readonly through: string;
}

/** One version of the reference data: all that contracts share, and that their figures depend on. */
export class Reference {
  readonly version: number;
  readonly market: Market;
  readonly funds: readonly Fund[];
  readonly companies: readonly Company[];
  readonly settings: Settings;
  private readonly premiums: Premiums;

  constructor(readonly data: ReferenceData) {
    const settings = data.documents.get(SETTINGS);
    this.version = data.version;
    this.market = new Market(marketRecordsOf(data.chunks));
    this.funds = this.documentsUnder(FUNDS)
      .map((document) => openFund(document))
      .filter((fund) => !fund.void);
    this.companies = this.documentsUnder(COMPANIES)
      .map((document) => openCompany(document))
      .filter((company) => !company.void);
    this.settings = settings ? openSettings(settings) : defaultSettings();
    this.premiums = premiumsOf(this.companies, this.market);
  }

  inputsFor(own: ContractInputs, finalHoles: readonly HoleSpan[] = []): ReplayInputs {
    const { market, settings } = this;
    return {
      ...own,
      market: market.withFinalHoles(finalHoles),
      premiumOn: this.premiums(own.contract),
      tolerance: settings.tolerance,
    };
  }

  /** The last closed day of the books that hold a contract, as ISO text. */
  closedThrough(contract: Contract): string | undefined {
    return ['', ...ownCompanies(contract)]
      .flatMap(
        (id) => (this.data.documents.get(CLOSINGS + id) as Closing | undefined)?.through ?? [],
      )
      .sort()
      .at(-1);
  }

  private documentsUnder(prefix: string): unknown[] {
    return [...this.data.documents]
      .filter(([name]) => name.startsWith(prefix))
      .sort(([a], [b]) => compareText(a, b))
      .map(([, document]) => document);
  }
}

const opened = new WeakMap<ReferenceData, Reference>();

export function referenceOf(data: ReferenceData): Reference {
  return opened.getOrInsertComputed(data, () => new Reference(data));
}

export async function loadReference(book: Book): Promise<Reference> {
  return referenceOf(await book.reference.load());
}
