export const SOURCES = {};
