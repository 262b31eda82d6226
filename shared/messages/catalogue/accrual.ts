export const ACCRUAL = {};
