import type { messages } from '.';

/** The areas whose code has been loaded. The build has each file add those that it names: see scripts/messages. */
export const loaded: Partial<typeof messages> = {};
