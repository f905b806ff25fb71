import type { ChannelKind } from '../channel';
import { mail } from './mail';
import { push } from './push';
import { slack } from './slack';
import { sms } from './sms';
import { webhook } from './webhook';

export const CHANNELS: ChannelKind[] = [mail, push, slack, sms, webhook];
