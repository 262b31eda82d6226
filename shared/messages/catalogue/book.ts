export const BOOK = {};
