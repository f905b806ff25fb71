// FUXA, with a tag for each register and bit that GenDeck polls, and history on for all of them.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdir, readdir, writeFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { type AddressInfo, createServer } from 'node:net';
import { join, resolve } from 'node:path';
import { end } from './child';
import { atEnd, temporaryFolder } from './cleanup';
import { blocksOf, type Endpoint, INTERVAL_MS } from './fleet-plan';
import { waitFor } from './measure';
import { note } from './report';

const MEMORY_AREAS = { coil: '0', discrete: '100000', input: '300000', holding: '400000' };
const STORES_WITHIN_SECONDS = 90;

interface Sqlite {
  OPEN_READONLY: number;
  Database: new (
    file: string,
    mode?: number,
    opened?: (error: Error | null) => void,
  ) => {
    configure(option: 'busyTimeout', ms: number): void;
    get(sql: string, values: number[], done: (error: Error | null, row: { rows: number }) => void): void;
    exec(sql: string, done: (error: Error | null) => void): void;
    close(): void;
  };
}

function deviceOf({ model, port }: Endpoint) {
  const id = `d${port}`;
  const tags = blocksOf(model).flatMap(({ table, address, count }) =>
    Array.from({ length: count }, (_, offset) => ({
      id: `${id}_${table}_${address + offset}`,
      name: `${table} ${address + offset}`,
      type: table === 'coil' || table === 'discrete' ? 'Bool' : 'UInt16',
      memaddress: MEMORY_AREAS[table],
      address: String(address + offset + 1),
      // Each change, and no row at rest or as a first one.
      daq: { enabled: true, changed: true, interval: 0, lastDaqSaved: 1 },
    })),
  );
  const property = { address: `127.0.0.1:${port}`, slaveid: '1' };
  const byId = Object.fromEntries(tags.map((tag) => [tag.id, tag]));
  return { id, name: id, type: 'ModbusTCP', enabled: true, polling: INTERVAL_MS, property, tags: byId };
}

/** FUXA would list each tag in a transaction of its own, and again at each poll until it is through: that takes minutes. */
function listTags(sqlite: Sqlite, folder: string, { id, tags }: ReturnType<typeof deviceOf>) {
  const rows = Object.values(tags).map((tag) => `('${tag.id}', '${tag.name}', '${tag.type}')`);
  const sql = `
    PRAGMA synchronous = OFF;
    CREATE TABLE data (mapid INTEGER PRIMARY KEY AUTOINCREMENT, id TEXT, name TEXT, type TEXT);
    INSERT INTO data (id, name, type) VALUES ${rows.join()}`;
  const db = new sqlite.Database(join(folder, '_db', `daq-map_${id}.db`));
  return new Promise<void>((done, fail) => db.exec(sql, (error) => (error ? fail(error) : done()))).finally(() =>
    db.close(),
  );
}

async function freePort(): Promise<number> {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

/** `installation` is a folder in which npm has installed it. Settles once its history has caught up, or cannot. */
export async function startFuxa(installation: string, endpoints: Endpoint[]) {
  const program = resolve(installation, 'node_modules/@frangoteam/fuxa');
  const sqlite = createRequire(join(program, 'main.js'))('sqlite3') as Sqlite;
  const folder = await temporaryFolder();
  const port = await freePort();
  const defaults = JSON.stringify(join(program, 'settings.default.js'));
  const devices = Object.fromEntries(endpoints.map(deviceOf).map((device) => [device.id, device]));
  for (const name of ['_appdata', '_db']) await mkdir(join(folder, name));
  for (const device of Object.values(devices)) await listTags(sqlite, folder, device);
  await writeFile(
    join(folder, '_appdata/settings.js'),
    `module.exports = { ...require(${defaults}), uiHost: '127.0.0.1', uiPort: ${port} };`,
  );
  const child = spawn(process.execPath, [join(program, 'main.js'), '--userDir', folder], {
    cwd: folder,
    env: { PATH: process.env.PATH, NODE_ENV: 'production' },
    stdio: 'ignore',
  });
  atEnd(() => end(child));

  const server = { id: '0', name: 'FUXA Server', type: 'FuxaServer', property: {} };
  const body = JSON.stringify({ version: '1.00', server, devices, hmi: { views: [] } });
  const request = { method: 'POST', headers: { 'content-type': 'application/json' }, body };
  await waitFor('FUXA to take its project', 90, async () => {
    const response = await fetch(`http://127.0.0.1:${port}/api/project`, request).catch(() => null);
    return response?.ok ?? false;
  });

  const rowsIn = (file: string, fromMs: number, toMs: number) =>
    new Promise<number>((done, fail) => {
      const db = new sqlite.Database(join(folder, '_db', file), sqlite.OPEN_READONLY, (error) => error && fail(error));
      db.configure('busyTimeout', 10_000);
      db.get('SELECT count(*) AS rows FROM data WHERE dt >= ? AND dt < ?', [fromMs, toMs], (error, row) => {
        db.close();
        if (error) fail(error);
        else done(row.rows);
      });
    });
  /** For each device. A row is one value. */
  async function rowsStored(fromMs: number, toMs: number): Promise<number[]> {
    const files = (await readdir(join(folder, '_db'))).filter((file) => /^daq-data_d.*\.db$/.test(file));
    const counts: number[] = [];
    for (const file of files) counts.push(await rowsIn(file, fromMs, toMs));
    return counts;
  }
  // A generator that sees no utility can rest for minutes without a change.
  const lively = endpoints.filter(({ model }) => !model.startsWith('gcu')).length;
  await waitFor('FUXA to store history', STORES_WITHIN_SECONDS, async () => {
    const counts = await rowsStored(Date.now() - 10_000, Date.now()).catch(() => []);
    return counts.filter((rows) => rows > 0).length >= lively;
  }).catch(() => note('FUXA’s history is behind its polls, so its figure leaves out work that it still owes'));
  return { name: 'FUXA', pid: child.pid ?? NaN, rowsStored };
}
