/** Chrome, Firefox, Safari and Edge. */
const KNOWN_SERVICES =
  /^(fcm\.googleapis\.com|jmt17\.google\.com|updates\.push\.services\.mozilla\.com|([a-z\d-]+\.)+(push\.apple\.com|notify\.windows\.com))$/;

/** Anyone who can sign in names an endpoint, so it must not turn GenDeck on the plant's own network. */
export function isAllowedEndpoint(endpoint: string, allowedHosts: readonly string[]): boolean {
  const { protocol, host, username, password } = new URL(endpoint);
  if (username || password) return false;
  if (protocol === 'https:' && KNOWN_SERVICES.test(host)) return true;
  return /^https?:$/.test(protocol) && allowedHosts.includes(host);
}
