export const FIELDS = {};
