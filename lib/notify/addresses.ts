// Link-local and cloud metadata addresses hand out a machine's credentials to whoever asks, so nothing is sent there.
// Loopback and private addresses are allowed: that is where a plant's own receivers are.

const METADATA_NAMES = ['metadata', 'metadata.google.internal', 'metadata.goog', 'instance-data.ec2.internal'];
const METADATA_IPV4 = ['100.100.100.200', '168.63.129.16', '192.0.0.192'];
const METADATA_IPV6 = /^(fd00:ec2:|fd20:ce:(0:){5}254$)/;
/** Mapped, translated, compatible and NAT64 addresses, which end in an IPv4 address. */
const ENDS_IN_IPV4 = /^((0:){5}(0|ffff):|(0:){4}ffff:0:|64:ff9b:)/;
const SIX_TO_FOUR = 0x2002;

const isRefusedIpv4 = (address: string) => /^169\.254\.\d+\.\d+$/.test(address) || METADATA_IPV4.includes(address);

const ipv4Of = (groups: number[]) => groups.flatMap((group) => [group >> 8, group & 0xff]).join('.');

function isRefusedIpv6(address: string): boolean {
  const [head = [], tail = []] = address.split('::').map((half) => half.split(':').filter(Boolean));
  const spelt = [...head, ...Array<string>(8 - head.length - tail.length).fill('0'), ...tail];
  const groups = spelt.map((group) => Number.parseInt(group, 16));
  const [first = 0] = groups;
  if (first === SIX_TO_FOUR) return isRefusedIpv4(ipv4Of(groups.slice(1, 3)));
  if (ENDS_IN_IPV4.test(spelt.join(':'))) return isRefusedIpv4(ipv4Of(groups.slice(6)));
  return (first & 0xffc0) === 0xfe80 || METADATA_IPV6.test(spelt.join(':'));
}

/** Takes a name or an address in any spelling. What cannot be read as either is refused too. */
export function isRefusedHost(host: string): boolean {
  const url = `http://${host.includes(':') && !host.startsWith('[') ? `[${host}]` : host}/`;
  if (!URL.canParse(url)) return true;
  // The URL parser turns octal, hexadecimal, short and full-width spellings into the usual one.
  const name = new URL(url).hostname.replace(/\.+$/, '');
  if (name.startsWith('[')) return isRefusedIpv6(name.slice(1, -1));
  return isRefusedIpv4(name) || METADATA_NAMES.includes(name);
}
