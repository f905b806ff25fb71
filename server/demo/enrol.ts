import type { Context } from '../context';
import type { Fleet } from '../fleet';
import { devicesWithLinks } from './devices';
import type { RunningPlant } from './plants';
import { pointsAt, type DemoPort, type ServedController } from './ports';

/** Devices follow a controller whose port has changed, also those that a user added or renamed. */
export async function followMovedPorts({ db }: Context, fleet: Fleet, ports: readonly DemoPort[]) {
  const devices = await devicesWithLinks(db);
  for (const { key, formerPort, listener } of ports) {
    const { port } = listener.link;
    if (port === formerPort) continue;
    for (const { id, link } of devices) {
      if (pointsAt(link, formerPort)) await fleet.updateDevice(id, { link: listener.link });
    }
    await db.demoController.upsert({ where: { key }, create: { key, port }, update: { port } });
  }
}

/** Adds a plant's site and devices once. After that they are the user's, to rename or delete. */
export async function enrol({ db }: Context, fleet: Fleet, plant: RunningPlant, served: readonly ServedController[]) {
  const { key, siteName: name } = plant.spec;
  if (!name || (await db.demoPlant.findUniqueOrThrow({ where: { key } })).siteId) return;

  // A first start that was killed part way may have left the site and some of its devices.
  const { timeZone } = Intl.DateTimeFormat().resolvedOptions();
  const { id: siteId } =
    (await db.site.findFirst({ where: { name } })) ?? (await fleet.createSite({ name, timeZone }, { simulated: true }));
  for (const { spec, link, unitId } of served.filter((controller) => controller.plant === plant)) {
    if (!spec.device || (await db.device.count({ where: { siteId, name: spec.device.name } })) > 0) continue;
    const { model, variant } = spec;
    await fleet.createDevice({ ...spec.device, siteId, model, options: variant?.options, link, unitId });
  }
  await db.demoPlant.update({ where: { key }, data: { siteId } });
}
