import { formatRate, parseRate, type Rate } from '../basics/rate.js';
import type { Path } from '../basics/schema-faults.js';
import { type Message, message } from '../messages/message.js';
import type { Contract } from './contract.js';
import type { ContractEvent } from './event.js';

interface Band {
  /** Matches the dotted paths of its fields, without their places in lists. */
  readonly fields: RegExp;
  /** Anything between zero and this looks like a fraction: 0.165 for 16.5%. */
  readonly least: Rate;
  /** This and more looks like basis points, or a percentage that was multiplied by 100. */
  readonly tooHigh: Rate;
}

function band(fields: RegExp, least: string, tooHigh: string): Band {
  return { fields, least: parseRate(least), tooHigh: parseRate(tooHigh) };
}

/** These are no percentages. */
const MULTIPLES = /\.multiplier(\.rate)?$|\.times$/;

const BANDS: readonly Band[] = [
  band(
    /^(rate|opening\.tranches\.rate|interest\.rate\.(rate|floor|cap|maxFixed)(\.rate)?)$/,
    '0.5',
    '100',
  ),
  band(/\.indexFloor(\.rate)?$/, '0', '100'),
  band(/(^spread|\.spread|\.maxSpread)(\.rate)?$/, '0.1', '25'),
  band(/\.addSpread$|^penalties\.covenant\.rate$/, '0', '25'),
  band(/^penalties\.(principal|interestAndFees)\.rate$/, '0.5', '1000'),
  band(MULTIPLES, '0.05', '10'),
  band(/\.turnover\.share$/, '1', '101'),
  band(
    /^fees\.(commitment|servicing)\.rate|(^|\.)fee$|\.percent(PerYear)?$|\.maxPrepaymentFee$/,
    '0.03',
    '25',
  ),
  band(/\.percentPerDay$/, '0.005', '5'),
];

export function unlikelyHigh(rate: Rate): Message {
  const [text, hundredth] = [formatRate(rate, 0), formatRate(rate / 100n, 0)];
  return message('rate.unlikely-high', { text, hundredth });
}

function doubtOf(rate: Rate, path: Path): Message | undefined {
  const field = path.filter((step) => typeof step === 'string' && step !== 'amendments').join('.');
  const found = BANDS.find(({ fields }) => fields.test(field));
  const size = rate < 0n ? -rate : rate;
  if (!found || size === 0n || (size >= found.least && size < found.tooHigh)) {
    return undefined;
  }
  if (found.fields === MULTIPLES) {
    return message('rate.unlikely-multiple', { text: formatRate(rate, 0) });
  }
  return size < found.least
    ? message('column.rate-as-fraction', { text: formatRate(rate, 0) })
    : unlikelyHigh(rate);
}

function gather(value: unknown, path: Path, found: [Path, Message][]): void {
  if (typeof value === 'bigint') {
    const doubt = doubtOf(value, path);
    if (doubt) {
      found.push([path, doubt]);
    }
  } else if (typeof value === 'object' && value !== null) {
    for (const [key, inner] of Array.isArray(value) ? value.entries() : Object.entries(value)) {
      if (typeof inner === 'bigint' || typeof inner === 'object') {
        gather(inner, [...path, key], found);
      }
    }
  }
}

/** The rates that are possible, but more likely a slip of a hundred times, each with its field. */
export function unlikelyRates(record: Contract | ContractEvent): [Path, Message][] {
  const found: [Path, Message][] = [];
  const isPlainEvent =
    'type' in record && (record.rate ?? record.spread ?? record.fee) === undefined;
  if (!isPlainEvent) {
    gather(record, [], found);
  }
  return found;
}
