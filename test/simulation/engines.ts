import { forecast } from '../../shared/accrual/forecast.js';
import type { ReplayInputs } from '../../shared/accrual/history.js';
import { ENGINE_VERSION } from '../../shared/accrual/replay.js';
import type { Engine } from '../../shared/operations/core/book.js';

/** A release with other amounts has a version from this one on. */
export const NEW_RULES = ENGINE_VERSION + 100;

/** The new rules count each loan's days another way. They leave bonds as they were. */
export function underRules(version: number, inputs: ReplayInputs): ReplayInputs {
  const { contract } = inputs;
  if (version < NEW_RULES || contract.kind !== 'loan') {
    return inputs;
  }
  const dayCount = contract.interest.dayCount === 'ACT/360' ? 'ACT/365' : 'ACT/360';
  return { ...inputs, contract: { ...contract, interest: { ...contract.interest, dayCount } } };
}

export function engineOf(version: number): Engine {
  return { version, forecast: (inputs, ...rest) => forecast(underRules(version, inputs), ...rest) };
}
