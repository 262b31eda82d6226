export const STORAGE = {};
