export { byName, type Finding, findingsOf, rankOf } from '@/lib/overview/findings';
