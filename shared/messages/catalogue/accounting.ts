export const ACCOUNTING = {};
