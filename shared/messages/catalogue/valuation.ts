export const VALUATION = {};
