type Fields = Record<string, unknown>;

const fieldsOf = (value: unknown) => (typeof value === 'object' && value !== null ? (value as Fields) : undefined);

/** Libraries wrap a driver's error up to several times. This lists each layer. */
function layersOf(error: unknown): Fields[] {
  const layers: Fields[] = [];
  for (let layer = fieldsOf(error); layer && !layers.includes(layer);) {
    layers.push(layer);
    layer = fieldsOf(fieldsOf(layer.meta)?.driverAdapterError ?? layer.cause);
  }
  return layers;
}

/**
 * Prisma's connection codes, the system's, and PostgreSQL's: 08 (connection), 53 (resources, such as a full disk),
 * 57P (shutdown), 58030 (disk failure) and 25006 (read-only).
 */
const OUTAGE_CODE =
  /^(P10\d\d|P2024|P2028|P2037|E(CONN\w+|PIPE|TIMEDOUT|NOTFOUND|AI_AGAIN|\w+UNREACH)|(08|53)\w{3}|57P0\d|58030|25006)$/;
/** The pg driver gives these no code of their own. The first is a socket file that is gone. */
const OUTAGE_MESSAGE =
  /connect ENOENT|Connection terminated|not queryable|timeout exceeded when trying to connect|Query read timeout/;

export const isDatabaseDown = (error: unknown) =>
  layersOf(error).some(
    ({ code, originalCode, message }) =>
      [code, originalCode].some((each) => typeof each === 'string' && OUTAGE_CODE.test(each)) ||
      (typeof message === 'string' && OUTAGE_MESSAGE.test(message)),
  );

/** Whether the database refused a write because of the index or foreign key of this name. */
export const violates = (error: unknown, constraintName: string) =>
  layersOf(error).some(({ constraint }) => fieldsOf(constraint)?.index === constraintName);
