import type { ChannelKind } from '../channel';
import { webhook } from './webhook';

export const CHANNELS: ChannelKind[] = [webhook];
