export const BANK = {};
