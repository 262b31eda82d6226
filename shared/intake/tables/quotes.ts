import * as z from 'zod';
import { currency, day, field, signedRate } from '../../basics/fields.js';
import { Vocabulary } from '../../basics/spelling.js';
import type { Parsed } from '../../basics/written-forms.js';
import { readGrade, readRating } from '../../market/ratings.js';
import type { CreditQuote } from '../../market/records.js';
import { message } from '../../messages/message.js';
import type { BatchBuilder } from '../batch-builder.js';
import { DATE, NOTE } from './column.js';
import type { Layout } from './layout.js';
import type { RowSource } from './row.js';

const KIND_WORDS = new Vocabulary<CreditQuote['kind']>({ yield: ['Доходность'], swap: ['Своп'] });

/** A national grade is spelt with the same letters as a far better international one. */
function readInternational(text: string): Parsed<string> {
  const rating = readRating(text);
  return 'value' in rating && rating.value.scale === 'national'
    ? { fault: message('quote.national-scale', { text }) }
    : readGrade(text);
}

const rowSchema = z.object({
  date: day,
  currency,
  kind: z.enum(KIND_WORDS.names),
  rating: field(readInternational, String).default(''),
  rate: signedRate,
});

export function readQuotes(table: RowSource, builder: BatchBuilder): void {
  for (const row of table.rows()) {
    const { kind, rating } = row.values;
    if (kind === 'yield' && rating === undefined) {
      row.fault('rating', message('quote.rating-missing'));
    }
    if (kind === 'swap' && rating !== undefined) {
      row.fault('rating', message('quote.rating-not-applicable', { text: rating }));
    }
    row.addTo(builder.batch.quotes, row.parse(rowSchema, row.values));
  }
}

export const quotesLayout: Layout = {
  name: 'quotes',
  columns: [
    DATE,
    { name: 'currency', holds: 'text', headings: ['Валюта'], required: true },
    { name: 'kind', holds: KIND_WORDS, headings: ['Вид', 'Тип', 'Вид котировки'], required: true },
    { name: 'rating', holds: 'text', headings: ['Рейтинг'] },
    { name: 'rate', holds: 'rate', headings: ['Ставка', 'Значение', 'Котировка'], required: true },
    { ...NOTE, holds: 'nothing' },
  ],
  read: readQuotes,
};
