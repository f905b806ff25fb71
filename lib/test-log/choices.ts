export const FUELS = ['diesel', 'gas'] as const;
/** The seconds for which the load may be without power. */
export const SYSTEM_TYPES = [10, 60, 120] as const;
export const INTERVAL_RULES = ['calendarMonth', 'days20to40'] as const;
/** Older editions put 25% for 30 minutes first. */
export const LOAD_BANK_EDITIONS = ['twoStep', 'threeStep'] as const;
export const TESTS = ['monthly', 'annual', 'threeYear'] as const;
export const START_METHODS = ['manual', 'lossOfPower'] as const;
export const AMENDMENT_EFFECTS = ['none', 'rejudge', 'void'] as const;
export const MAX_LOAD_STEPS = 50;
