import { DeviceImage } from '@/lib/readings/image';
import { planReads } from '@/lib/readings/plan';

/** Reads every point into `image` from `{ table: { address: word } }`. Other addresses hold 0. */
export function readInto(image, registers) {
  for (const block of planReads(image.profile, image.profile.points)) {
    const words = Array.from({ length: block.count }, (_, i) => registers[block.table]?.[block.address + i] ?? 0);
    image.apply(block, words);
  }
  return image;
}

export const imageOf = (profile, registers = {}) => readInto(new DeviceImage(profile), registers);

export const valuesOf = (image, ...keys) => keys.map((key) => image.reading(key).value);

/** The keys of the alarm bits that are on while their `onlyWhen` holds. */
export const armedAlarms = (image) =>
  image.profile.points
    .filter(({ key, alarm }) => alarm && image.reading(key).value && (!alarm.onlyWhen || image.holds(alarm.onlyWhen)))
    .map(({ key }) => key);
