import { type Message, wording } from '../wording.js';
import { BREACHES } from './breaches.js';
import { EXPLANATION } from './explanation.js';
import { RATE_TERMS } from './rate-terms.js';
import { BY_TENOR_WORDINGS } from './rate-types/by-tenor.js';
import { PER_TRANCHE_WORDINGS } from './rate-types/per-tranche.js';

/** What a replay refuses, lacks or warns of, and how it explains an amount. */
export const ACCRUAL = {
  ...BREACHES,
  ...EXPLANATION,
  ...RATE_TERMS,
  ...BY_TENOR_WORDINGS,
  ...PER_TRANCHE_WORDINGS,
  'sweep.unchecked': wording<{ event: Message }>({
    en: ({ event }, { say }) =>
      `the ${say(event)} is accepted unchecked: the contract has no half-year figures for it`,
    ru: ({ event }, { say }) =>
      `${say(event)} принято без проверки: в договоре нет показателей за нужное полугодие`,
  }),
  'forecast.unavailable': wording<{ reason: Message }>({
    en: ({ reason }, { say }) => `its coming payments cannot be estimated: ${say(reason)}`,
    ru: ({ reason }, { say }) => `предстоящие платежи рассчитать нельзя: ${say(reason)}`,
  }),
};
