import { readFileSync } from 'node:fs';
import { parse } from 'csv-parse/sync';
import { describe, expect, it } from 'vitest';
import { formatRate } from '../../shared/basics/rate.js';
import { forEachRatio } from '../../shared/credit/method-terms.js';
import { debtPolicy } from '../../shared/credit/policy.js';
import { rateCompany } from '../../shared/credit/rating.js';
import { DEFAULT_BANDS } from '../../shared/credit/scorecard.js';
import { readInput } from '../../shared/intake/read-input.js';
import { filesAt } from '../../shared/intake/read-paths.js';
import { NO_BOOK, NO_MARKET } from '../credit/companies.js';
import { referencePath } from './reference-folder.js';

describe('the reference company', () => {
  it('has the expected rating and limits', async () => {
    const { year, rating, policy } = JSON.parse(
      readFileSync(referencePath('cases/company/expected.json'), 'utf8'),
    );
    const { companies } = await readInput({
      files: await filesAt([referencePath('cases/company/company.yaml')]),
    });
    const company = companies[0].value;
    expect(rateCompany(company, year)).toMatchObject(rating);
    expect(debtPolicy({ company, year, book: NO_BOOK, market: NO_MARKET })).toMatchObject(policy);
  });

  it('is scored on the reference thresholds', () => {
    const rows = DEFAULT_BANDS.map((band) => ({
      grade: band.grade,
      score: String(band.score),
      ...forEachRatio((ratio) => formatRate(band[ratio])),
    }));
    expect(rows).toEqual(
      parse(readFileSync(referencePath('rules/scorecard.csv')), { columns: true }),
    );
  });
});
