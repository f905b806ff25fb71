import { z } from 'zod';
import { PRESSURE_UNITS, TEMPERATURE_UNITS } from '../units/convert';

/** They change only what screens show. The API always speaks in the controller's own units. */
export const preferencesSchema = z.object({
  temperatureUnit: z.enum(TEMPERATURE_UNITS),
  pressureUnit: z.enum(PRESSURE_UNITS),
});
export type Preferences = z.infer<typeof preferencesSchema>;

export const preferencesPatchSchema = z.strictObject(preferencesSchema.shape).partial();
