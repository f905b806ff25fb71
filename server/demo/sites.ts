import type { ControllerSpec } from '../simulator/controller';
import type { EngineSpec } from '../simulator/plant/engine';
import type { SiteSpec } from '../simulator/site';

export interface DemoControllerSpec extends ControllerSpec {
  /** Left out on a spare. */
  device?: { name: string; controlEnabled: boolean };
}

export interface DemoPlantSpec {
  /** Permanent: the plant's counters and ports are stored under it. */
  key: string;
  /** Left out on a spare. Plants may share a site. */
  siteName?: string;
  /** Permanent too. The controllers of all plants that name one bus share an RTU-over-TCP port. */
  bus?: string;
  volts?: number;
  loadKw: number;
  loadName?: string;
  engine: EngineSpec;
  batteryWearVolts?: number;
  controllers: readonly DemoControllerSpec[];
}

// An outage reaches the generator in 15 to 20 s, and is wound up in about 20 s.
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
    loadName: 'Wards and theatres',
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
    loadName: 'Lighting and lifts',
    engine: engine(50, 96.2, 141, 74),
    controllers: [{ model: 'ats-245-dc', delays, device: { name: 'Basement switch', controlEnabled: false } }],
  },
  {
    key: 'cold-store',
    siteName: 'Mockford Cold Store',
    loadKw: 185,
    loadName: 'Freezer halls',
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
    loadName: 'Pumps',
    engine: engine(100, 230.9, 204, 91),
    controllers: [
      { model: 'ats-245-dc', delays, remoteEnabled: false, device: { name: 'Pump hall switch', controlEnabled: true } },
    ],
  },
  {
    key: 'care-home',
    siteName: 'Demo Valley Care Home',
    volts: 220,
    loadKw: 74,
    loadName: 'Residents’ wings',
    engine: engine(150, 188.3, 233, 82),
    controllers: [
      { model: 'ats-plc', delays, device: { name: 'Plant room switch', controlEnabled: true } },
      { model: 'gcu-3000', device: { name: 'Courtyard generator', controlEnabled: true } },
    ],
  },
  {
    key: 'fire-station',
    siteName: 'Trialton Fire Station',
    volts: 220,
    loadKw: 18,
    loadName: 'Appliance bays',
    engine: engine(40, 143.7, 262, 88),
    batteryWearVolts: 1.5,
    controllers: [{ model: 'amf-10', delays, device: { name: 'Station generator', controlEnabled: true } }],
  },
  {
    key: 'college-labs',
    siteName: 'Placeholder College',
    bus: 'college-bus',
    volts: 480,
    loadKw: 210,
    loadName: 'Science block',
    engine: engine(500, 322.4, 287, 78),
    controllers: [
      { model: 'hat820', unitId: 1, delays, device: { name: 'Science block switch', controlEnabled: true } },
      { model: 'hgm7100n', unitId: 2, device: { name: 'Science block generator', controlEnabled: true } },
    ],
  },
  {
    key: 'college-halls',
    siteName: 'Placeholder College',
    bus: 'college-bus',
    volts: 480,
    loadKw: 65,
    loadName: 'Halls of residence',
    engine: engine(150, 204.8, 176, 69),
    controllers: [
      { model: 'hgm7100n', unitId: 3, delays, device: { name: 'Residence generator', controlEnabled: false } },
    ],
  },
  {
    // Off the grid: two generators take turns.
    key: 'mast',
    siteName: 'Specimen Hill Radio Mast',
    volts: 220,
    loadKw: 9,
    loadName: 'Transmitters',
    engine: engine(20, 6120.5, 742, 80),
    controllers: [{ model: 'ats-342', delays, device: { name: 'Duty changeover', controlEnabled: true } }],
  },
  {
    // Two utility feeders, and no generator.
    key: 'exchange',
    siteName: 'Dummy Lane Telephone Exchange',
    bus: 'exchange-bus',
    volts: 480,
    loadKw: 96,
    loadName: 'Equipment rooms',
    engine: engine(200, 0, 0, 100),
    controllers: [
      {
        model: 'hat820',
        variant: { options: { source2: 'utility' } },
        delays,
        device: { name: 'Feeder changeover', controlEnabled: true },
      },
    ],
  },
];

/** A few to practise adding. `gendeck simulate` serves the others. */
const SPARE_MODELS = ['ats-245-dc', 'amf-11', 'hgm8151'];

const spare = (model: string): DemoPlantSpec => ({
  key: `spare-${model}`,
  loadKw: 60,
  engine: engine(120, 12.5, 9, 95),
  controllers: [{ model, delays }],
});

export const DEMO_PLANTS: readonly DemoPlantSpec[] = [...SITES, ...SPARE_MODELS.map(spare)];
