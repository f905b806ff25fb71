import type { Group } from '../network';
import { layOutAcross } from './across';
import { layOutFork } from './fork';
import { layOutList } from './list';

/** Nothing is scaled: where one layout has no room, another is used. */
export const layOut = (group: Group, roomPx: number) =>
  layOutAcross(group, roomPx) ?? layOutFork(group, roomPx) ?? layOutList(group, roomPx);
