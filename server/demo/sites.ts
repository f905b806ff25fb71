import type { ControllerSpec } from '../simulator/controller';
import { SIMULATED_MODELS } from '../simulator/families';
import type { EngineSpec } from '../simulator/plant/engine';
import type { SiteSpec } from '../simulator/site';

export interface DemoControllerSpec extends ControllerSpec {
  /** Left out on a spare. */
  device?: { name: string; controlEnabled: boolean };
}

export interface DemoPlantSpec {
  /** Permanent: the plant's counters and ports are stored under it. */
  key: string;
  /** Left out on a spare. */
  siteName?: string;
  loadKw: number;
  engine: EngineSpec;
  controllers: readonly DemoControllerSpec[];
}

// An outage reaches the generator in about 15 s and is wound up in about 20 s. No step is shorter than two polls.
const delays = { startDelay: 3, transferDelay: 4, openPosition: 2, returnDelay: 6, coolingDown: 4 };
export const DEMO_SITE_DEFAULTS = {
  volts: 208,
  hertz: 60,
  engineSeconds: { preheat: 2, cranking: 6, crankRest: 4, safety: 2, warmingUp: 2, coolingDown: 3, stopping: 3 },
} satisfies Partial<SiteSpec>;

const engine = (ratedKw: number, runHours: number, starts: number, fuelPercent: number): EngineSpec => ({
  ratedKw,
  runHours,
  starts,
  fuelPercent,
  energyKwh: Math.round(runHours * ratedKw * 0.4),
  firesAfterMs: 2000,
});

const SITES: readonly DemoPlantSpec[] = [
  {
    key: 'clinic',
    siteName: 'Example Harbour Clinic',
    loadKw: 128,
    engine: engine(250, 412.6, 318, 86),
    controllers: [
      { model: 'ats-245-dc', delays, device: { name: 'Main transfer switch', controlEnabled: true } },
      { model: 'hgm8151', device: { name: 'Standby generator', controlEnabled: true } },
    ],
  },
  {
    key: 'library',
    siteName: 'Sample Street Library',
    loadKw: 22,
    engine: engine(50, 96.2, 141, 74),
    controllers: [{ model: 'ats-245-dc', delays, device: { name: 'Basement switch', controlEnabled: false } }],
  },
  {
    key: 'cold-store',
    siteName: 'Mockford Cold Store',
    loadKw: 185,
    // Little fuel, for a standing warning.
    engine: engine(400, 1287.4, 506, 17),
    controllers: [
      {
        model: 'hgm8151',
        delays: { ...delays, startDelay: 2, transferDelay: 2 },
        device: { name: 'Yard generator', controlEnabled: false },
      },
    ],
  },
  {
    key: 'pumps',
    siteName: 'Testwater Pumping Station',
    loadKw: 54,
    engine: engine(100, 230.9, 204, 91),
    controllers: [
      { model: 'ats-245-dc', delays, remoteEnabled: false, device: { name: 'Pump hall switch', controlEnabled: true } },
    ],
  },
];

const spare = (model: string): DemoPlantSpec => ({
  key: `spare-${model}`,
  loadKw: 60,
  engine: engine(120, 12.5, 9, 95),
  controllers: [{ model, delays }],
});

export const DEMO_PLANTS: readonly DemoPlantSpec[] = [...SITES, ...SIMULATED_MODELS.map(spare)];
