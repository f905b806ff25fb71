/** Prisma passes `contains` and `startsWith` to LIKE as they are, where these three have a meaning. */
export const literally = (text: string) => text.replace(/[\\%_]/g, '\\$&');
