import { type Field, field, notNegative, readAmount } from '../basics/fields.js';
import { divideRounded, formatScaled } from '../basics/fixed-point.js';
import { MONEY_PLACES, type Money } from '../basics/money.js';
import type { InUnit } from '../basics/units.js';
import type { Parsed } from '../basics/written-forms.js';

/** An amount as a company file gives it: a count of the file's `unit`, to 11 places. */
export type Figure = InUnit<'figure'>;

/** Enough to state kopecks in the largest unit. */
const FIGURE_PLACES = 11;
export const LARGEST_UNIT = 1_000_000_000;

const FIGURE_PER_KOPECK = 10n ** BigInt(FIGURE_PLACES - MONEY_PLACES);

function readFigure(text: string): Parsed<Figure> {
  return readAmount(text, FIGURE_PLACES);
}

function formatFigure(value: Figure): string {
  return formatScaled(value, FIGURE_PLACES, 0);
}

export const signedFigure: Field<Figure> = field(readFigure, formatFigure);
export const figure: Field<Figure> = field(notNegative(readFigure), formatFigure);

/** In kopecks. An absent figure is zero. */
export function moneyOf(company: { readonly unit: number }, value: Figure | undefined): Money {
  return divideRounded((value ?? 0n) * BigInt(company.unit), FIGURE_PER_KOPECK);
}
