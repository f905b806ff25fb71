import type { Severity } from '../profiles/roles';
import type { Message } from './message';

const COLOURS: Record<Severity, string> = { shutdown: '#b3181e', trip: '#a8430a', warning: '#7a5800' };
const CALM = '#1d4f91';

const escapeHtml = (text: string) => text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);

export function mailText({ headline, summary, details, facts, readings }: Message, link: string): string {
  const table = [...facts, ...readings].map(({ label, text }) => `${label}: ${text}`);
  const paragraphs = [[headline, summary], details, table, [link]].filter((lines) => lines.length > 0);
  return `${paragraphs.map((lines) => lines.join('\n')).join('\n\n')}\n`;
}

/** Styles are inline and nothing is fetched, as mail programs drop style sheets and block images. */
export function mailHtml({ headline, summary, details, facts, readings, severity }: Message, link: string): string {
  const colour = severity ? COLOURS[severity] : CALM;
  const rows = [...facts, ...readings].map(
    ({ label, text }) =>
      `<tr><th align="left" valign="top" style="padding:3px 16px 3px 0;font-weight:400;color:#545e6c">${escapeHtml(label)}</th>` +
      `<td style="padding:3px 0;overflow-wrap:anywhere">${escapeHtml(text)}</td></tr>`,
  );
  return [
    '<!doctype html><html lang="en"><body style="margin:0;padding:16px;background:#fff;color:#151a21">',
    `<div style="max-width:600px;padding-left:16px;border-left:4px solid ${colour};font:15px/1.45 Arial,sans-serif;overflow-wrap:anywhere">`,
    `<h1 style="margin:0;font-size:20px;color:${colour}">${escapeHtml(headline)}</h1>`,
    ...[summary, ...details].map((line) => `<p style="margin:8px 0">${escapeHtml(line)}</p>`),
    rows.length > 0 ? `<table style="border-collapse:collapse;font-size:15px">${rows.join('\n')}</table>` : '',
    `<p><a href="${escapeHtml(link)}" style="color:${CALM};font-weight:700">Open in GenDeck</a></p>`,
    '</div></body></html>',
  ].join('\n');
}
