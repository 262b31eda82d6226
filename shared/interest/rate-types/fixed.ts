import * as z from 'zod';
import { appliedSteps } from '../applied-terms.js';
import { SingleRateInterest } from '../interest-model.js';
import { fixedPricer } from '../pricer.js';
import type { SingleRateType } from '../rate-type.js';
import { stepsSchema } from '../steps.js';

const schema = z.strictObject({ type: z.literal('fixed'), rate: stepsSchema });

/** One stated rate, or dated steps, on the whole balance. */
export const FIXED: SingleRateType<typeof schema> = {
  schema,
  rules: ({ rate }) => ({
    group: 'fixed',
    layout: 'one-rate',
    lenderMayReprice: false,
    trancheRules: undefined,
    indexTerms: undefined,
    termFaults: () => [],
    seriesRead: () => [],
    onStandInIndex: () => undefined,
    pricer: () => fixedPricer(rate),
    interestModel: (context, loan, running) =>
      SingleRateInterest.of(context, loan, fixedPricer(rate), running),
    explain: ({ rows }) => appliedSteps('interest.rate.rate', rate, rows, 'rate'),
  }),
};
