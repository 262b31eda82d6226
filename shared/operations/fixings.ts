import * as z from 'zod';
import { type Day, formatDay } from '../basics/day.js';
import { day } from '../basics/fields.js';
import { dateText } from '../basics/json-fields.js';
import { formatRate } from '../basics/rate.js';
import { CURVE, fixingAddress } from '../ledger/observations.js';
import { chunkName } from '../ledger/reference-data.js';
import { seriesHealth } from '../market/health.js';
import { CURVE_INDEX } from '../market/indices.js';
import { defineOperation, reads } from './core/operation.js';
import { loadReference, type Reference } from './core/reference.js';
import { warningFields, warningsJson } from './core/results.js';
import { valuesInDoubt } from './importing/unlisted-values.js';

const seriesSchema = z.object({
  index: z.string(),
  tenor: z.string(),
  firstDate: dateText,
  lastDate: dateText,
  lastRate: z.string().nullable().describe('Null for the curve'),
  source: z.enum(['imported', 'fetched']).describe('Of the last value'),
  count: z.int(),
  stale: z.boolean(),
  missing: z
    .array(dateText)
    .describe('Business days with no value, between the first and the last'),
  unfixed: z.array(dateText).optional().describe('Days that are declared to have no fixing'),
});

function listSeries({ market, data }: Reference, asOf: Day): z.output<typeof seriesSchema>[] {
  return seriesHealth(market, asOf).map(
    ({ index, tenor, firstDate, lastDate, count, stale, missing, unfixed }) => {
      const { series, key } =
        index === CURVE_INDEX
          ? { series: CURVE, key: formatDay(lastDate) }
          : fixingAddress({ index, tenor, date: lastDate });
      const cell = data.chunks.get(chunkName(series, key))?.[key];
      const last = market.series(index, tenor)?.on(lastDate);
      return {
        index,
        tenor,
        firstDate: formatDay(firstDate),
        lastDate: formatDay(lastDate),
        lastRate: last ? formatRate(last.rate) : null,
        source: cell?.imported === undefined ? 'fetched' : 'imported',
        count,
        stale,
        missing: missing.map(formatDay),
        ...(unfixed.length > 0 && { unfixed: unfixed.map(formatDay) }),
      };
    },
  );
}

/** Each stored series, with its last date, its source and its holes, and the values in doubt. */
export const fixingsOperation = defineOperation({
  name: 'fixings',
  input: z.strictObject({ date: day.optional() }),
  output: z.object({ series: z.array(seriesSchema), ...z.object(warningFields).partial().shape }),
  access: reads,
  async run({ date }, context) {
    const reference = await loadReference(await context.book());
    const doubts = valuesInDoubt(reference.data);
    return {
      series: listSeries(reference, date ?? context.today),
      ...(doubts.length > 0 && warningsJson(doubts)),
    };
  },
});
