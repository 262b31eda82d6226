import type { ReplayInputs } from '../accrual/history.js';
import type { Day } from '../basics/day.js';
import { MissingInputError } from '../basics/errors.js';
import { type DebtBook, isOwedBy } from '../credit/debt-book.js';
import { forecast } from './posting/forecast.js';

const FORECAST_DAYS = 731;

/** What a company owes under some contracts. One that cannot be replayed is named, never left out. */
export function debtBookOf(
  companyId: string,
  contracts: readonly ReplayInputs[],
  asOf: Day,
): DebtBook {
  const histories = contracts
    .filter(({ contract }) => isOwedBy(contract, companyId))
    .map((inputs) => {
      try {
        return forecast(inputs, asOf, FORECAST_DAYS).history;
      } catch (error) {
        throw error instanceof MissingInputError
          ? new MissingInputError(
              `its contract ${inputs.contract.id} cannot be computed: ${error.message}`,
            )
          : error;
      }
    });
  return { asOf, histories };
}
