export { byName } from '@/lib/overview/findings';
