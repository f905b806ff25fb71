// The runs of holding registers that the AMF and GCU controllers share, each from its first address.
import type { Point } from '../../types';
import { code, codes, group, named, u16, type Drafts, type Limits } from '../../vocabulary';
import { currentTransformers, HOLDING, plain, seconds } from '../common';

export const settingsGroup = (title: string, prefix: string | null, ...sets: Drafts[]): Point[] =>
  group(title, { prefix: prefix ? `settings.${prefix}` : 'settings', ...HOLDING }, ...sets);

export const wholeVolts = u16({ unit: 'V' });
export const wholeAmps = u16({ unit: 'A' });
const wholeHertz = u16({ unit: 'Hz' });

export const ZERO_IS_OFF = '0 turns this protection off.';

export const YES_NO = codes({ no: [0, 'No'], yes: [1, 'Yes'] });
export const DISPLAYS = codes({ fixed: [0, 'Stay on one reading'], cycling: [1, 'Cycle through the readings'] });
export const CONTACTS = codes({ normallyOpen: [0, 'Normally open'], normallyClosed: [1, 'Normally closed'] });

export const OPTIONAL_CONTACTS = codes({
  none: [0, 'Not fitted'],
  normallyOpen: [1, 'Normally open'],
  normallyClosed: [2, 'Normally closed'],
});

export const PHASES = codes({
  three: [0, 'Three phase, three wires'],
  singleThreeWire: [1, 'Single phase, three wires'],
  single: [2, 'Single phase'],
});

const ACTIONS = codes({ warning: [0, 'Warn'], shutdown: [1, 'Shut down'] });
const STOP_METHODS = codes({ energiseToStop: [0, 'Energise to stop'], energiseToRun: [1, 'Energise to run'] });

export const USUAL_CT_AMPS = [
  25, 50, 60, 75, 100, 150, 200, 250, 300, 400, 500, 600, 750, 800, 1000, 1200, 1500, 1600, 2000, 3000,
];

export const phases = (address: number) => code(address, 'Phases', PHASES, { factory: 'three' });

export const ctRatio = (address: number, primaryAmps: readonly number[], factoryAmps: number) =>
  code(address, 'Current transformer ratio', currentTransformers(1, primaryAmps), { factory: `${factoryAmps}/5` });

export const action = (address: number, cause: string, factory: 'warning' | 'shutdown') =>
  code(address, `On ${cause}`, ACTIONS, { factory });

export const overspeedLimit = (address: number) => wholeHertz(address, 'Overspeed limit', { limits: [51, 75, 65] });
export const underspeedLimit = (address: number) => wholeHertz(address, 'Underspeed limit', { limits: [40, 59, 55] });

// prettier-ignore
export const speedLimits = (first: number, factoryUnderspeedSeconds: number): Drafts => ({
  overFrequency: overspeedLimit(first),
  overFrequencyDelay: seconds(first + 1, 'Overspeed delay', { limits: [0, 99, 5], help: ZERO_IS_OFF }),
  underFrequency: underspeedLimit(first + 2),
  underFrequencyDelay: seconds(first + 3, 'Underspeed delay', { limits: [0, 99, factoryUnderspeedSeconds], help: ZERO_IS_OFF }),
  underFrequencyAction: action(first + 4, 'underspeed', 'shutdown'),
});

export const overloadLimit = (address: number, stepAmps: number, limits: Limits) =>
  u16({ unit: 'A', scale: stepAmps })(address, 'Overload limit', { limits });

export const overloadDelay = (address: number) =>
  seconds(address, 'Overload delay', { limits: [0, 99, 0], help: ZERO_IS_OFF });

export const oilDelay = (address: number, limits: Limits = [2, 99, 5]) =>
  seconds(address, 'Low oil pressure delay', { limits });

export const coolantDelay = (address: number) =>
  seconds(address, 'High coolant temperature delay', { limits: [2, 99, 5] });

export const oilSwitch = (first: number, contacts = CONTACTS): Point[] =>
  settingsGroup('Oil', 'oil', {
    switch: code(first, 'Oil pressure switch', contacts, { factory: 'normallyClosed' }),
    delay: oilDelay(first + 1),
  });

export const coolantSwitch = (first: number): Point[] =>
  settingsGroup('Coolant', 'coolant', {
    switch: code(first, 'Coolant temperature switch', CONTACTS, { factory: 'normallyOpen' }),
    delay: coolantDelay(first + 1),
  });

export const starting = (first: number, leastPreheatSeconds = 0): Drafts => ({
  preheat: seconds(first, 'Preheat time', { limits: [leastPreheatSeconds, 99, 6] }),
  crankTries: plain(first + 1, 'Tries at starting', { limits: [1, 9, 3] }),
  crankTime: seconds(first + 2, 'Cranking time', { limits: [2, 30, 6] }),
});

export const startByOilSwitch = (address: number) =>
  code(address, 'Detect a start by the oil pressure switch', YES_NO, { factory: 'yes' });

export const stopping = (first: number): Drafts => ({
  stopTime: seconds(first, 'Stopping time', { limits: [2, 99, 10] }),
  stopMethod: code(first + 1, 'Fuel solenoid', STOP_METHODS, { factory: 'energiseToStop' }),
});

export const battery = (first: number): Point[] =>
  settingsGroup('Battery', 'battery', {
    underVoltage: wholeVolts(first, 'Battery low voltage limit', { limits: [8, 23, 8] }),
    overVoltage: wholeVolts(first + 1, 'Battery high voltage limit', { limits: [13, 35, 32] }),
  });

export const fuelSwitch = (first: number, leastDelaySeconds = 2): Point[] =>
  settingsGroup('Fuel', 'fuel', {
    switch: code(first, 'Fuel level switch', OPTIONAL_CONTACTS, { factory: 'none' }),
    delay: seconds(first + 1, 'Low fuel delay', { limits: [leastDelaySeconds, 99, 10] }),
    action: action(first + 2, 'low fuel', 'warning'),
  });

export function userInput(n: 1 | 2, first: number): Point[] {
  const [id, text] = [`input${n}`, `Input ${n}`];
  const name = named(id, text);
  return settingsGroup('Alarm inputs', id, {
    switch: code(first, `${text} contact`, OPTIONAL_CONTACTS, { factory: 'none', ...name }),
    delay: seconds(first + 1, `${text} delay`, { limits: [2, 99, 10], ...name }),
    action: code(first + 2, `${text} action`, ACTIONS, { factory: 'warning', ...name }),
  });
}

export const serviceInterval = (address: number, mostTensOfHours: number) =>
  u16({ unit: 'h', scale: 10 })(address, 'Service interval', {
    limits: [0, mostTensOfHours, 0],
    readOnly: true,
    help: '0 turns the service warning off.',
  });
