import * as z from 'zod';
import type { CalendarDayKind } from '../basics/calendars.js';
import type { Written } from '../basics/fields.js';
import type { DueKind } from '../contracts/common-terms.js';
import type { ContractDocument } from '../contracts/contract.js';
import type { EventDocument } from '../contracts/event.js';
import type { settingsSchema } from '../contracts/settings.js';
import type { companySchema } from '../credit/company.js';
import type { dealSchema } from '../credit/deal.js';
import type { CreditQuote, CURVE_PARAMETERS } from '../market/records.js';
import type { fundSchema } from '../valuation/fund.js';

interface Noted {
  readonly note?: Written | undefined;
}

/** `void: true` cancels the stored record that the other fields name. */
interface Voidable {
  readonly void?: Written | undefined;
}

interface Voiding {
  readonly void: true | 'yes';
}

export type PlainDocument =
  | ContractDocument
  | (Voiding & { readonly kind: ContractDocument['kind']; readonly id: Written })
  | z.input<typeof fundSchema | typeof companySchema | typeof dealSchema | typeof settingsSchema>;

export type EventRecord =
  (EventDocument & Voidable) | (Voiding & { readonly contract: Written; readonly id: Written });

export type FixingRecord = Noted & {
  readonly date: Written;
  readonly index: Written;
  readonly tenor?: Written | undefined;
} & (({ readonly rate: Written } & Voidable) | Voiding);

export interface CalendarDayRecord extends Noted {
  readonly calendar?: Written | undefined;
  readonly date: Written;
  readonly kind: CalendarDayKind;
}

export interface CurveRecord extends Readonly<Record<(typeof CURVE_PARAMETERS)[number], Written>> {
  readonly date: Written;
  /** Such as `18:49:59`. Without it, the curve is the day's close. */
  readonly time?: string | undefined;
}

export interface QuoteRecord extends Noted {
  readonly date: Written;
  readonly currency: string;
  readonly kind: CreditQuote['kind'];
  readonly rating?: string | undefined;
  readonly rate: Written;
}

export interface BillRecord extends Noted {
  readonly contract: Written;
  readonly date: Written;
  readonly kind: DueKind;
  readonly amount: Written;
}

/** Plain objects with the fields of the files. Amounts and rates are text, or whole numbers. */
export interface Records {
  /** One loan or bond, as the library's `calculate` takes it. */
  readonly contract?: ContractDocument | undefined;
  readonly documents?: readonly PlainDocument[] | undefined;
  readonly events?: readonly EventRecord[] | undefined;
  readonly fixings?: readonly FixingRecord[] | undefined;
  readonly calendarDays?: readonly CalendarDayRecord[] | undefined;
  readonly curves?: readonly CurveRecord[] | undefined;
  readonly quotes?: readonly QuoteRecord[] | undefined;
  readonly bills?: readonly BillRecord[] | undefined;
}

const list = z.array(z.unknown()).optional();

const recordLists = z.strictObject({
  contract: z.unknown().optional(),
  documents: list,
  events: list,
  fixings: list,
  calendarDays: list,
  curves: list,
  quotes: list,
  bills: list,
} satisfies Record<keyof Records, z.ZodType>);

/** Checks only the lists' names. Their items are left to intake, which reports all faults at once. */
export const recordsSchema = recordLists as z.ZodType<Records, Records>;
