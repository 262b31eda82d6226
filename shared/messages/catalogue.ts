import { ACCOUNTING } from './catalogue/accounting.js';
import { ACCRUAL } from './catalogue/accrual.js';
import { BANK } from './catalogue/bank.js';
import { BOOK } from './catalogue/book.js';
import { CAUSES } from './catalogue/causes.js';
import { CONTRACT_DOUBTS } from './catalogue/contract-doubts.js';
import { CONTRACTS } from './catalogue/contracts.js';
import { CONTRADICTIONS } from './catalogue/contradictions.js';
import { CREDIT } from './catalogue/credit.js';
import { DECISIONS } from './catalogue/decisions.js';
import { FIELDS } from './catalogue/fields.js';
import { FILES } from './catalogue/files.js';
import { FORMATS } from './catalogue/formats.js';
import { GENERAL } from './catalogue/general.js';
import { MARKET } from './catalogue/market.js';
import { QUESTIONS } from './catalogue/questions.js';
import { RECONCILIATION } from './catalogue/reconciliation.js';
import { RETIRED } from './catalogue/retired.js';
import { SOURCES } from './catalogue/sources.js';
import { STORAGE } from './catalogue/storage.js';
import { TABLES } from './catalogue/tables.js';
import { TERM_SHEETS } from './catalogue/term-sheets.js';
import { TERMINAL } from './catalogue/terminal.js';
import { VALUATION } from './catalogue/valuation.js';

/** The wording of every code. */
export const CATALOGUE = {
  ...ACCOUNTING,
  ...ACCRUAL,
  ...BANK,
  ...BOOK,
  ...CAUSES,
  ...CONTRACT_DOUBTS,
  ...CONTRACTS,
  ...CONTRADICTIONS,
  ...CREDIT,
  ...DECISIONS,
  ...FIELDS,
  ...FILES,
  ...FORMATS,
  ...GENERAL,
  ...MARKET,
  ...QUESTIONS,
  ...RECONCILIATION,
  ...RETIRED,
  ...SOURCES,
  ...STORAGE,
  ...TABLES,
  ...TERM_SHEETS,
  ...TERMINAL,
  ...VALUATION,
};
