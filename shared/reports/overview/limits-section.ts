import { formatMoney, parseMoney } from '../../basics/money.js';
import type { BoardLimit, CompanyLimits } from './book-overview.js';
import { type HtmlColumn, type HtmlContent, html, table } from './html.js';
import type { PageVoice } from './voice.js';

const GAUGE_WIDTH = 100n;

function roomUnder(bound: string | null, value: string | null): string | null {
  return bound === null || value === null
    ? null
    : formatMoney(parseMoney(bound) - parseMoney(value));
}

function isNegative(amount: string | null): boolean {
  return amount?.startsWith('-') ?? false;
}

export function isOverLimit({ headroom, limits }: CompanyLimits): boolean {
  return (
    isNegative(headroom) ||
    limits.some((limit) => isNegative(roomUnder(limit.maximum, limit.value)))
  );
}

/** How much of the maximum is used. */
function gauge({ value, target, maximum }: BoardLimit, room: string | null): HtmlContent {
  if (value === null || maximum === null) {
    return undefined;
  }
  const [used, most] = [parseMoney(value), parseMoney(maximum)];
  const share = used < most && used > 0n ? (used * GAUGE_WIDTH) / most : 0n;
  const width = Number(used >= most ? GAUGE_WIDTH : share);
  const withinMaximum = isNegative(roomUnder(target, value)) ? 'warn' : 'good';
  return html`<svg class="gauge" viewBox="0 0 100 4" preserveAspectRatio="none" aria-hidden="true"><rect width="100" height="4"/><rect class="${isNegative(room) ? 'bad' : withinMaximum}" width="${width}" height="4"/></svg>`;
}

function limitRow(limit: BoardLimit, room: string | null, voice: PageVoice): HtmlContent[] {
  const { words } = voice;
  const amount = (value: string | null): string => (value === null ? '—' : voice.money(value));
  return [
    [words.limits.get(limit.name) ?? limit.name, gauge(limit, room)],
    amount(limit.value),
    amount(limit.target),
    limit.maximum === null ? words.noCap : amount(limit.maximum),
    html`<b class="${isNegative(room) && 'late'}">${amount(room)}</b>`,
  ];
}

function companyTable(company: CompanyLimits, voice: PageVoice): HtmlContent {
  const { words } = voice;
  const columns: HtmlColumn[] = [
    { header: words.limit, style: 'name' },
    { header: words.value, style: 'figure' },
    { header: words.target, style: 'figure' },
    { header: words.maximum, style: 'figure' },
    { header: words.headroom, style: 'figure' },
  ];
  const loans = {
    name: words.loanCap,
    value: company.loans,
    target: null,
    maximum: company.loanCap,
  };
  const rows = [
    limitRow(loans, company.headroom, voice),
    ...company.limits.map((limit) => limitRow(limit, roomUnder(limit.maximum, limit.value), voice)),
  ];
  const standing = words.standing(company.group, String(company.year));
  return html`<h3>${company.name} <span>${standing}</span></h3>${table(columns, rows)}`;
}

export function limitsSection(companies: readonly CompanyLimits[], voice: PageVoice): HtmlContent {
  return companies.length > 0 && companies.map((company) => companyTable(company, voice));
}
