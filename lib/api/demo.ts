import { z } from 'zod';
import { id } from './common';
import { linkSchema } from './link';

/** `GET /demo/sites/{id}`, and the answer to `PUT /demo/sites/{id}/utility`. */
export const demoSiteSchema = z.object({
  siteId: id,
  /** Null where the site has no simulated utility. */
  utilityFailed: z.boolean().nullable(),
});
export type DemoSite = z.infer<typeof demoSiteSchema>;

export const demoUtilitySchema = z.strictObject({ failed: z.boolean() });

/** An item of `GET /demo/spares`: a simulated controller that no device points at yet. */
export const demoSpareSchema = z.object({ model: z.string(), link: linkSchema, unitId: z.number() });
export type DemoSpare = z.infer<typeof demoSpareSchema>;
