import type { Link, SocketLink } from '@/lib/api/link';
import type { Context } from '../context';
import type { SimulatedController } from '../simulator/controller';
import type { Bus } from '../simulator/modbus/converse';
import { listenOnSocket, type Listener } from '../simulator/modbus/listen';
import { LOOPBACK } from '../simulator/modbus/server';
import type { RunningPlant } from './plants';
import type { DemoControllerSpec } from './sites';

interface Unit {
  spec: DemoControllerSpec;
  plant: RunningPlant;
  controller: SimulatedController;
  unitId: number;
}

export type ServedController = Unit & { link: SocketLink };

/** A controller's own network port, or the device server of a bus. */
export interface DemoPort {
  key: string;
  units: readonly Unit[];
  listener: Listener<SocketLink>;
  /** The port that it had before this start. */
  formerPort: number | undefined;
}

export const pointsAt = (link: Link, port: number | undefined) =>
  link.type !== 'serial' && link.port === port && [LOOPBACK, 'localhost'].includes(link.host.toLowerCase());

function unitsByPortKey(plants: readonly RunningPlant[]): Map<string, Unit[]> {
  const units = new Map<string, Unit[]>();
  for (const plant of plants) {
    for (const controller of plant.site.controllers) {
      const { spec, unitId } = controller;
      const key = plant.spec.bus ?? `${plant.spec.key}/${spec.model}`;
      units.set(key, [...(units.get(key) ?? []), { spec, plant, controller, unitId }]);
    }
  }
  return units;
}

function listen({ log }: Context, key: string, units: readonly Unit[], port: number) {
  const bus: Bus = {
    unitAt(unitId) {
      const unit = units.find((candidate) => candidate.unitId === unitId);
      unit?.plant.catchUp();
      return unit?.controller;
    },
    onError: (error) => log.error({ err: error, key }, 'A simulated controller failed'),
  };
  const [first] = units;
  const type = first?.plant.spec.bus ? 'rtu-over-tcp' : 'tcp';
  return listenOnSocket({ type, host: LOOPBACK, port }, bus, first?.controller.portLimits);
}

/** Serves each controller on the port that it had, or on a free one where that is taken. */
export async function servePlants(context: Context, plants: readonly RunningPlant[]): Promise<DemoPort[]> {
  const formerPorts = new Map((await context.db.demoController.findMany()).map(({ key, port }) => [key, port]));
  const wanted = [...unitsByPortKey(plants)].map(([key, units]) => ({ key, units, formerPort: formerPorts.get(key) }));
  // All former ports are claimed first, so that a free port is never one that another controller is about to ask for.
  const reclaimed = await Promise.all(
    wanted.map(async ({ key, units, formerPort }) =>
      formerPort === undefined ? null : listen(context, key, units, formerPort).catch(() => null),
    ),
  );
  return Promise.all(
    wanted.map(async (port, index) => ({
      ...port,
      listener: reclaimed[index] ?? (await listen(context, port.key, port.units, 0)),
    })),
  );
}
