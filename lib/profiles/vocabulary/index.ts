// The words that profiles are written in. docs/profiles.md explains them.
export * from './commands';
export * from './conditions';
export * from './model';
export * from './points';
