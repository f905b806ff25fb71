// How each family is set up, from its manual. A profile holds none of this.
import type { Model } from '@/lib/profiles/types';

const KCU_70 = `With the controller powered down, fit a KCU-70 network module. At the panel, give the module an address:
that is the device's unit id. GenDeck can always read, but commands and settings also need "remote control by KCU-XX
module" enabled at the panel. The module speaks Modbus TCP on port 502 and takes its IP address from DHCP, so reserve
that address or set a fixed one on the module's web page, and change that page's factory password. It serves three
connections at once, of which GenDeck uses one.`;

const KUTAI_SWITCH = `${KCU_70}

A controller that is powered from its two sources goes silent when both are dead. Kutai advises a DC-powered one for
remote monitoring.`;

const NO_REMOTE_SWITCH = `The controller reports no switch for remote control, so assume that whoever reaches the link can
operate it, and keep the link on a network of its own.`;

const serialLine = (settings: string) => `The controller speaks Modbus RTU. Wire it to a serial port of the machine that
runs GenDeck, or to a serial device server in transparent mode (RTU over TCP). Give each controller on the line its own
module address: that is the device's unit id. ${settings} Set the link, or the device server, to match.

${NO_REMOTE_SWITCH}`;

const HGM8151 = `Connect the controller's Ethernet port and give it a fixed IP address. It speaks Modbus TCP on port 502.
Give it a module address that no other controller on the network has: that is the device's unit id.

${NO_REMOTE_SWITCH}`;

const TEXT_OF_FAMILY: readonly [ids: RegExp, text: string][] = [
  [/^ats-/, KUTAI_SWITCH],
  [/^(amf|gcu)-/, KCU_70],
  [/^hgm8151$/, HGM8151],
  [/^hgm7100n$/, serialLine('The line runs at 9600 baud with 8 data bits, no parity, and 1 or 2 stop bits.')],
  [
    /^hat820$/,
    serialLine('It offers 2400, 4800, 9600 or 19200 baud with 8 data bits, any parity, and 1 or 2 stop bits.'),
  ],
];

export function setUpText({ id }: Model): string {
  const text = TEXT_OF_FAMILY.find(([ids]) => ids.test(id))?.[1];
  if (!text) throw new Error(`Say how ${id} is set up, in scripts/model-docs/set-up.ts.`);
  return text.replace(/(?<!\n)\n(?!\n)/g, ' ');
}
