// deploy/nginx.conf as it is shipped, but for its addresses and paths, in front of the built product.
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import type { IncomingMessage } from 'node:http';
import { request } from 'node:https';
import { type AddressInfo, createServer } from 'node:net';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { io } from 'socket.io-client';
import { expect, onTestFinished } from 'vitest';
import { temporaryFolder } from '../support/backup';
import { startProduct } from '../support/product';
import { launch } from '../support/simulator-process';
import { NGINX, testWith } from './tools';

const SHIPPED = readFileSync(join(import.meta.dirname, '../../deploy/nginx.conf'), 'utf8');
/** Also loopback, but not the proxy's own address. */
const CLIENT = '127.0.0.2';

async function freePort() {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), 'close');
  return port;
}

/** Gives its certificate. */
async function startNginx(folder: string, port: number, upstream: string) {
  const certificate = join(folder, 'certificate.pem');
  const subject = ['-subj', '/CN=gendeck', '-addext', 'subjectAltName=IP:127.0.0.1', '-days', '2'];
  const key = [
    '-newkey',
    'ec',
    '-pkeyopt',
    'ec_paramgen_curve:prime256v1',
    '-nodes',
    '-keyout',
    join(folder, 'key.pem'),
  ];
  execFileSync('openssl', ['req', '-x509', ...key, ...subject, '-out', certificate], { stdio: 'pipe' });
  const site = Object.entries({
    'listen 80': `listen unix:${folder}/plain`,
    'listen 443': `listen 127.0.0.1:${port}`,
    'http://127.0.0.1:3000': upstream,
    '/etc/ssl/gendeck': folder,
    '/var/log/nginx': folder,
  }).reduce((config, [shipped, ours]) => {
    expect(config).toContain(shipped);
    return config.replaceAll(shipped, ours);
  }, SHIPPED);
  const paths = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'].map((use) => `${use}_temp_path ${folder}/${use};`);
  const config = `daemon off; master_process off; pid ${folder}/pid; error_log stderr notice; events {}
    http { ${paths.join(' ')}\n${site} }`;
  writeFileSync(join(folder, 'nginx.conf'), config);
  await launch(NGINX, '-e', 'stderr', '-c', join(folder, 'nginx.conf')).prints(/getrlimit/);
  return readFileSync(certificate, 'utf8');
}

testWith('nginx', 'openssl')('works behind nginx with HTTPS', { timeout: 240_000 }, async () => {
  const [folder, port] = [temporaryFolder(), await freePort()];
  const origin = `https://127.0.0.1:${port}`;
  const product = await startProduct({ admin: true, env: { GENDECK_PUBLIC_URL: origin } });
  onTestFinished(() => product.stop());
  const ca = await startNginx(folder, port, product.origin);

  let cookie = '';
  async function call(method: string, path: string, body?: object | string, more = {}) {
    const headers = { origin, cookie, 'content-type': 'application/json', ...more };
    const sent = request(origin + path, { method, headers, ca, localAddress: CLIENT, agent: false });
    sent.end(typeof body === 'string' ? body : JSON.stringify(body));
    const [answer] = (await once(sent, 'response')) as [IncomingMessage];
    return { status: answer.statusCode, headers: answer.headers, text: await text(answer) };
  }

  expect((await call('GET', '/admin?token=one-time')).headers.location).toMatch(/^\/sign-in/);
  const signIn = await call('POST', '/api/v1/session', product.admin, { 'x-forwarded-for': '127.0.0.99' });
  expect(signIn.headers['set-cookie'][0]).toMatch(/; Secure/);
  cookie = signIn.headers['set-cookie'][0].split(';')[0];
  const page = await call('GET', '/admin/system');
  expect([page.status, page.headers['strict-transport-security']]).toEqual([200, 'max-age=31536000']);
  const audit = JSON.parse((await call('GET', '/api/v1/audit?action=session')).text);
  expect(audit.items).toMatchObject([{ action: 'session.signIn', clientAddress: CLIENT }]);

  const socketFrom = (from: string) => {
    const extraHeaders = { cookie, origin: from };
    const socket = io(origin, { transports: ['websocket'], ca, extraHeaders, reconnection: false, forceNew: true });
    onTestFinished(() => void socket.close());
    return socket;
  };
  const event = (socket, name: string) => new Promise((resolve) => socket.once(name, resolve));
  const site = { name: 'Plant', timeZone: 'UTC' };
  for (const stranger of ['https://other.example', `http://127.0.0.1:${port}`]) {
    expect((await call('POST', '/api/v1/sites', site, { origin: stranger })).text).toContain('wrong_origin');
    await event(socketFrom(stranger), 'connect_error');
  }
  const socket = socketFrom(origin);
  await event(socket, 'connect');
  const pushed = event(socket, 'invalidated');
  expect((await call('POST', '/api/v1/sites', site)).status).toBe(201);
  expect(await pushed).toMatchObject({ resource: 'sites' });

  // The one row comes last, so that it is found only if all arrives. A dry run connects to nothing.
  const emptyRows = `${' '.repeat(999)}\n`.repeat(5000);
  const file = `site,name,model,host\n${emptyRows}Plant,Genset,hgm8151,127.0.0.1:5020\n`;
  const upload = await call('POST', '/api/v1/devices/import?dryRun=true', file, { 'content-type': 'text/csv' });
  expect(JSON.parse(upload.text)).toMatchObject({ devices: [{ name: 'Genset' }], errors: [] });

  const log = readFileSync(join(folder, 'gendeck.log'), 'utf8');
  expect(log).toContain('GET /admin 30');
  for (const secret of ['one-time', cookie.split('=')[1], product.token, product.admin.password]) {
    expect(log + product.output).not.toContain(secret);
  }
});
