export const RECONCILIATION = {};
