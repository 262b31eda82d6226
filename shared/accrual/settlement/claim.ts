import type { Day } from '../../basics/day.js';
import type { Money } from '../../basics/money.js';
import type { DueKind } from '../../contracts/common-terms.js';
import type { ContractEvent } from '../../contracts/event.js';
import type { MeterBill } from '../../interest/meter.js';
import type { Pricer } from '../../interest/pricer.js';
import type { Settlement } from '../../interest/segments.js';
import { ofType } from '../event-queue.js';
import type { Due, Workings } from '../history.js';

/** A due as the contract raises it, before the account has dated or settled anything. */
export interface Claim
  extends Omit<
    Due,
    'fixedOn' | 'provisional' | 'settlements' | 'computed' | 'forgiven' | 'isSetOff'
  > {
  /** The loan rate for a late penalty, where the due has one of its own. */
  readonly pricer?: Pricer | undefined;
  /** It rests on a provisional fixing that its workings do not show. */
  readonly isProvisional?: boolean | undefined;
  /** For a negative due: a sum that moved the same day, which was less by it. It leaves no credit. */
  readonly setOff?: Pick<Payment, 'amount' | 'account'> | undefined;
  readonly onDue?: (() => void) | undefined;
  readonly onCleared?: ((settlement: Settlement) => void) | undefined;
  /** Present on principal that a later maturity can make not yet due again. */
  readonly onDeferred?: (() => void) | undefined;
}

/** A due that is not yet cleared. Its figures can change until the close of its date. */
export interface OpenDue {
  readonly claim: Claim;
  readonly due: Omit<Due, 'amount' | 'computed' | 'forgiven' | 'isSetOff' | 'settlements'> & {
    isSetOff?: true;
    amount: Money;
    computed?: Money;
    forgiven?: Money;
    readonly settlements: Settlement[];
  };
  unpaid: Money;
}

/** Money towards the dues. With a kind, it meets only dues of that kind. */
export interface Payment {
  readonly amount: Money;
  readonly kind?: DueKind | undefined;
  readonly account?: string | undefined;
}

export function paymentsAmong(events: readonly ContractEvent[]): Payment[] {
  return ofType(events, 'payment').map(({ amount = 0n, kind, account }) => ({
    amount,
    kind,
    account,
  }));
}

/** A figure that replaces Kopeck's own, as the change that it makes to one due. */
export interface Adjustment {
  readonly open: OpenDue;
  readonly amount: Money;
}

/** A difference goes on the largest due, and on principal only if nothing else is due. */
export function bearerAmong(dues: readonly OpenDue[]): OpenDue | undefined {
  const charges = dues.filter(({ claim }) => claim.kind !== 'principal');
  return (charges.length > 0 ? charges : dues).reduce<OpenDue | undefined>(
    (largest, open) => (largest && largest.unpaid >= open.unpaid ? largest : open),
    undefined,
  );
}

export function workingsOf(metered: MeterBill, from: Day, to: Day, broughtForward = 0n): Workings {
  return { from, to, segments: metered.segments, reratings: [], broughtForward };
}
