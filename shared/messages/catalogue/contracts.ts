export const CONTRACTS = {};
