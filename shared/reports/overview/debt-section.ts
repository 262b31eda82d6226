import { type Day, parseDay } from '../../basics/day.js';
import { formatRate } from '../../basics/rate.js';
import type { BookOverview } from './book-overview.js';
import type { BookTotals } from './book-totals.js';
import { balanceChart } from './charts.js';
import type { Contents } from './contents.js';
import { type HtmlContent, html, type Markup, note } from './html.js';
import type { PageVoice } from './voice.js';

const HORIZON_DAYS = [7, 30, 90];

function figures(totals: BookTotals, asOf: Day, voice: PageVoice): Markup {
  const { words } = voice;
  const { averageRate, overdue } = totals;
  const row = (label: string, value: string, style = ''): Markup =>
    html`<div class="${style}"><dt>${label}</dt><dd>${value}</dd></div>`;
  return html`<dl>
    ${row(words.accrued, voice.moneyOrDash(totals.accrued))}
    ${row(words.monthInterest, voice.moneyOrDash(totals.monthInterest))}
    ${row(words.averageRate, averageRate === undefined ? '—' : voice.rate(formatRate(averageRate)))}
    ${row(words.overdue, voice.moneyOrDash(overdue), overdue > 0n ? 'late' : '')}
    ${HORIZON_DAYS.map((days) => row(words.within(days), voice.moneyOrDash(totals.dueThrough(asOf + days))))}
    </dl>`;
}

/** A card for each side and currency. */
export function debtSection(contents: Contents, book: BookOverview, voice: PageVoice): HtmlContent {
  const { words } = voice;
  const asOf = parseDay(book.date);
  const gap = book.failed.length > 0 && html` <a class="tag" href="#state">${words.incomplete}</a>`;
  const cards = contents.books.map(
    (totals) => html`<article class="card book ${totals.side}"><div>
      <h3>${words.books[totals.side]}, ${voice.currency(totals.currency)}${gap}</h3>
      <p class="principal">${voice.money(totals.principal)}</p>
      <p class="note">${words.principal}; ${words.open(voice.number(totals.open))}</p>
      ${figures(totals, asOf, voice)}</div>
      ${balanceChart(totals, asOf, voice)}</article>`,
  );
  return cards.length > 0 ? cards : note(words.noContracts);
}
