import { z } from 'zod';
import { MAX_BUSES, MAX_WIRED_DEVICES } from '../topology/wiring';
import { id, line } from './common';

const busNumber = z.int().min(1).max(MAX_BUSES);
const loadName = line(60).nullable().default(null);

/** What a switch's input is connected to. Inputs that name the same thing share one conductor. */
const feedSchema = z.discriminatedUnion('type', [
  z.strictObject({ type: z.enum(['utility', 'utility2']) }),
  z.strictObject({ type: z.enum(['generator', 'switch']), deviceId: id }),
  z.strictObject({ type: z.literal('bus'), number: busNumber }),
  z.strictObject({
    type: z.literal('unmonitored'),
    number: z
      .int()
      .min(1)
      .max(2 * MAX_WIRED_DEVICES),
  }),
]);
export type Feed = z.infer<typeof feedSchema>;

const listOfDevices = <Item extends z.ZodType>(item: Item) => z.array(item).max(MAX_WIRED_DEVICES).default([]);

export const wiringSchema = z.strictObject({
  /**
   * Also a generator's controller that transfers a load itself, whose second input is its own generator.
   * The inputs are in the order of the device's `sources`, and null where nothing is stated.
   */
  switches: listOfDevices(z.strictObject({ deviceId: id, inputs: z.array(feedSchema.nullable()).length(2), loadName })),
  /** One that is on no bus and feeds no switch has a load of its own. */
  generators: listOfDevices(z.strictObject({ deviceId: id, bus: busNumber.nullable().default(null), loadName })),
  buses: z
    .array(z.strictObject({ number: busNumber, loadName }))
    .max(MAX_BUSES)
    .default([]),
});
export type Wiring = z.infer<typeof wiringSchema>;

export const siteWiringSchema = z.object({
  /** Null until an administrator has stated it. */
  wiring: wiringSchema.nullable(),
});
export type SiteWiring = z.infer<typeof siteWiringSchema>;
