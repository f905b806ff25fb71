import type { Subscription } from '@/lib/api/push';

const WORKER_PATH = '/push-worker.js';

type Obstacle = 'plainHttp' | 'notInstalled' | 'unsupported' | 'denied';

/** An iPad calls itself a Mac, but no Mac has a touch screen. */
const isAppleHandheld = () => /iPhone|iPad|Macintosh/.test(navigator.userAgent) && navigator.maxTouchPoints > 1;

function findObstacle(): Obstacle | null {
  if (!window.isSecureContext) return 'plainHttp';
  if (!('serviceWorker' in navigator && 'PushManager' in window && 'Notification' in window)) {
    return isAppleHandheld() && !matchMedia('(display-mode: standalone)').matches ? 'notInstalled' : 'unsupported';
  }
  return Notification.permission === 'denied' ? 'denied' : null;
}

async function currentSubscription() {
  const registration = await navigator.serviceWorker.getRegistration();
  return (await registration?.pushManager.getSubscription()) ?? null;
}

async function idOf({ endpoint }: PushSubscription) {
  const digest = await crypto.subtle.digest('SHA-256', new TextEncoder().encode(endpoint));
  return Array.from(new Uint8Array(digest), (byte) => byte.toString(16).padStart(2, '0')).join('');
}

export async function readBrowser() {
  const obstacle = findObstacle();
  const subscription = obstacle ? null : await currentSubscription();
  return { obstacle, subscriptionId: subscription && (await idOf(subscription)) };
}

/** `null` if the person says no. Call it straight from a click, or Safari will not ask them. */
export async function subscribeBrowser(publicKey: string): Promise<Subscription | null> {
  if ((await Notification.requestPermission()) !== 'granted') return null;
  await navigator.serviceWorker.register(WORKER_PATH);
  const { pushManager } = await navigator.serviceWorker.ready;
  // One that is left over may be bound to another key, or be one that the push service has dropped.
  await (await pushManager.getSubscription())?.unsubscribe();
  const subscription = await pushManager.subscribe({ userVisibleOnly: true, applicationServerKey: publicKey });
  return subscription.toJSON() as Subscription;
}

export async function unsubscribeBrowser() {
  await (await currentSubscription())?.unsubscribe();
}
