export const MAX_FILE_MB = 5;
export const MAX_FILE_BYTES = MAX_FILE_MB * 1024 * 1024;
export const MAX_ROWS = 10_000;
/** The header is looked for among this many filled rows. */
export const MAX_TITLE_ROWS = 100;
