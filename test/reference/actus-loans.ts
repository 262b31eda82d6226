import { readFileSync } from 'node:fs';
import { Decimal } from '../../shared/basics/decimal.js';
import { addDays, BusinessDays, monthsLater } from '../accrual/naive/dates.js';
import { referencePath } from './reference-folder.js';

type Terms = Record<string, string>;

/** A case of the ACTUS test bed (ACTUS Financial Research Foundation). */
export interface ActusCase {
  name: string;
  terms: Terms;
  /** The market's rates, by date. */
  observed: Map<string, string>;
  results: { eventDate: string; eventType: string; payoff: number }[];
}

const DAY_COUNTS = { A365: 'ACT/365', A360: 'ACT/360', AA: 'ACT/ACT-ISDA', '30E360': '30E/360' };
const SHIFTS = { F: 'following', MF: 'modified-following', MP: 'modified-preceding' };
const SPANS = { 1: 'month', 3: 'quarter', 6: 'half-year', 12: 'year' };
const INDEX = 'SWAP';

const tidy = (value: unknown) =>
  String(value)
    .trim()
    .replace(/T00:00.*/, '');

/** A rate has 14 places at most. */
const percent = (share: string) => new Decimal(share).times(100).toDecimalPlaces(14).toFixed();

export function actusCases(): ActusCase[] {
  return ['pam', 'lam'].flatMap((sort) => {
    const file = referencePath('data/actus', `actus-tests-${sort}.json`);
    return Object.entries(JSON.parse(readFileSync(file, 'utf8'))).map(([name, given]) => {
      // Where a case states no maturity, ACTUS derives one from the instalments.
      const { eventDate } = given.results.at(-1);
      const entries = Object.entries({ maturityDate: eventDate, ...given.terms });
      const rates = given.dataObserved[given.terms.marketObjectCodeOfRateReset]?.data ?? [];
      return {
        name,
        terms: Object.fromEntries(entries.map(([key, value]) => [key, tidy(value)])),
        observed: new Map(rates.map((row) => [tidy(row.timestamp), tidy(row.value)])),
        results: given.results,
      };
    });
  });
}

/** A cycle such as `P2ML0`. `L0` joins a short last period to the one before. */
function cycleOf(terms: Terms, of: string) {
  const [from, cycle] = [terms[`cycleAnchorDateOf${of}`], terms[`cycleOf${of}`]];
  if (!cycle) {
    return undefined;
  }
  const [, count, unit, stub] = /^P(\d+)([DWMY])L([01])$/.exec(cycle) ?? [];
  const days = Number(count) * ({ D: 1, W: 7 }[unit] ?? 0);
  const months = Number(count) * ({ M: 1, Y: 12 }[unit] ?? 0);
  const nth = (at: number) => (days ? addDays(from, at * days) : monthsLater(from, at * months));
  const all = [];
  while (nth(all.length) < terms.maturityDate) {
    all.push(nth(all.length));
  }
  const isJoined = stub === '0' && nth(all.length) !== terms.maturityDate;
  const dates = isJoined ? all.slice(0, -1) : all;
  const endOfMonth = terms.endOfMonthConvention === 'EOM';
  const monthly = SPANS[months] && { every: SPANS[months], from, endOfMonth };
  return {
    dates,
    series: days ? { everyDays: days, from } : monthly,
    /** A week after its last date, which no day off can have moved so far. */
    stoppedFrom: isJoined ? addDays(dates.at(-1), 7) : undefined,
  };
}

function dayOff({ businessDayConvention }: Terms) {
  return SHIFTS[businessDayConvention?.slice(2)] ?? 'unmoved';
}

/** Period ends that no schedule rule gives: all of them, or else none. */
export function listedEnds(terms: Terms) {
  const { dates, series } = cycleOf(terms, 'InterestPayment');
  const weekdays = new BusinessDays('WEEKDAYS', new Set());
  const shift = terms.businessDayConvention?.startsWith('SC') ? dayOff(terms) : 'unmoved';
  const moved = dates.map((date) => weekdays.move(date, shift));
  const ends = [...new Set([...moved, terms.capitalizationEndDate ?? moved[0]])].sort();
  const movesForward = moved.some((date, at) => date > dates[at]);
  return !series || movesForward || ends.length > dates.length ? ends : undefined;
}

/** A reset prices the days after it, so the index is read with a day's lag. */
function resets({ terms, observed }: ActusCase) {
  const { nextResetRate, rateSpread, rateMultiplier } = terms;
  const dates = cycleOf(terms, 'RateReset')?.dates ?? [];
  const floated = nextResetRate ? dates.slice(1) : dates;
  const from = (date: string, rate: object) => ({ from: addDays(date, 1), interest: { rate } });
  const floating = { type: 'floating', index: INDEX, lag: { days: 1 }, multiplier: rateMultiplier };
  return {
    amendments: [
      nextResetRate && from(dates[0], { type: 'fixed', rate: percent(nextResetRate) }),
      floated[0] && from(floated[0], { ...floating, spread: percent(rateSpread) }),
    ],
    fixings: floated.map((date) => ({ date, index: INDEX, rate: percent(observed.get(date)) })),
  };
}

/** A loan that is already running. */
function openingOf(terms: Terms) {
  const { statusDate: date, initialExchangeDate, notionalPrincipal, accruedInterest } = terms;
  const isRunning = initialExchangeDate < date;
  return isRunning ? { date, principal: notionalPrincipal, accruedInterest } : undefined;
}

/** The case as a user would write it. No amount is worked out here. */
export function asDocuments(actus: ActusCase) {
  const { name, terms } = actus;
  const { initialExchangeDate: start, capitalizationEndDate: until } = terms;
  const interest = cycleOf(terms, 'InterestPayment');
  const principal = cycleOf(terms, 'PrincipalRedemption');
  const ends = listedEnds(terms);
  const { amendments, fixings } = resets(actus);
  const changes = [
    ...amendments,
    !ends && { from: interest.stoppedFrom, interest: { schedule: { every: 'maturity' } } },
    { from: principal?.stoppedFrom, repayments: 'none' },
  ].filter((change) => change?.from);
  const contract = {
    kind: 'loan',
    id: name,
    settlement: 'assumed',
    calendar: 'WEEKDAYS',
    dayOff: dayOff(terms),
    start,
    maturity: terms.maturityDate,
    opening: openingOf(terms),
    repayments: principal && { ...principal.series, amount: terms.nextPrincipalRedemptionPayment },
    interest: {
      dayCount: DAY_COUNTS[terms.dayCountConvention],
      schedule: ends ? { ends } : interest.series,
      rate: { type: 'fixed', rate: percent(terms.nominalInterestRate) },
      capitalise: until && { until },
    },
    amendments: [...Map.groupBy(changes, ({ from }) => from).values()].map((same) =>
      Object.assign({}, ...same),
    ),
  };
  const drawdown = {
    contract: name,
    date: start,
    type: 'drawdown',
    amount: terms.notionalPrincipal,
  };
  return JSON.parse(
    JSON.stringify({ contract, events: contract.opening ? [] : [drawdown], fixings }),
  );
}
