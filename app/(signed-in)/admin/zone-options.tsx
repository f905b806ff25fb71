/** The browser's list lacks UTC, and knows some zones only by another name. */
export const ZoneOptions = ({ including }: { including: string }) =>
  [...new Set([including, 'UTC', ...Intl.supportedValuesOf('timeZone')])]
    .sort()
    .map((zone) => <option key={zone}>{zone}</option>);
