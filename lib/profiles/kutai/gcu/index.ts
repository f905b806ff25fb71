// The controllers that only run an engine: KCU-70 manual, appendices 13 to 16.
import { GCU_100 } from './gcu-100';
import { GCU_3000 } from './gcu-3000';

export const GCU_MODELS = [GCU_100, GCU_3000];
