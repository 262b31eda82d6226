export const CREDIT = {};
