import { type Day, endOfMonth, formatDay, parseDay, startOfMonth } from '../../basics/day.js';
import { greatest } from '../../basics/fixed-point.js';
import type { DiscountCurve, RateHistory } from './book-overview.js';
import type { BookTotals } from './book-totals.js';
import { Chart, type ChartPoint, gridOver, type Tick } from './chart.js';
import { chartStart } from './contract-overview.js';
import { type HtmlContent, html, type Markup } from './html.js';
import type { PageVoice } from './voice.js';

const MAXIMUM_TICKS = 6;
const LINE_STYLES = 6;
const FEWEST_BARS = 12;

/** `07.2024` */
function monthLabel(day: Day): string {
  const [year, month] = formatDay(day).split('-');
  return `${month}.${year}`;
}

/** Counts back from the last, so that the newest is always named. */
function thinned(ticks: readonly Tick[]): Tick[] {
  const every = Math.ceil(ticks.length / MAXIMUM_TICKS);
  return ticks.filter((_, at) => (ticks.length - 1 - at) % every === 0);
}

function monthEnds(from: Day, before: Day): Day[] {
  const ends: Day[] = [];
  for (let end = endOfMonth(from); end < before; end = endOfMonth(end + 1)) {
    ends.push(end);
  }
  return ends;
}

/** The last bar is the run date itself. */
export function balanceChart(book: BookTotals, asOf: Day, voice: PageVoice): HtmlContent {
  const past = monthEnds(chartStart(asOf), startOfMonth(asOf));
  const all = [
    ...past.map((day) => ({ day, amount: book.principalAt(day) })),
    { day: asOf, amount: book.principal },
  ];
  const firstDrawn = all.findIndex(({ amount }) => amount > 0n);
  if (firstDrawn < 0) {
    return undefined;
  }
  const bars = all.slice(Math.min(firstDrawn, all.length - FEWEST_BARS));
  const { scales, balanceChart: title } = voice.words;
  const digits = String(
    bars.reduce((most, { amount }) => greatest(most, amount), 0n) / 100n,
  ).length;
  const scale = Math.min(scales.length - 1, Math.floor((digits - 1) / 3));
  const points = bars.map((bar, x) => ({ ...bar, x, y: Number(bar.amount) / 100 / 1000 ** scale }));
  const chart = new Chart(-0.5, bars.length - 0.5, [0, ...points.map((point) => point.y)]);
  const marks = points.map((point) => {
    const label = `${voice.date(formatDay(point.day))}: ${voice.money(point.amount, book.currency)}`;
    return chart.bar(point, label, point.day === asOf ? 'now' : 'past');
  });
  const ticks = thinned(points.map(({ x, day }) => ({ x, label: monthLabel(day) })));
  const unit = `${scales[scale]} ${voice.currency(book.currency)}`.trim();
  return chart.figure(`${title}, ${unit}`, ticks, marks, voice);
}

/** A fixing stands until the next, so the line moves in steps. */
function stepsOf({ points }: RateHistory): ChartPoint[] {
  return points.flatMap(({ date, rate }, at) => {
    const x = parseDay(date);
    const before = points[at - 1]?.rate;
    if (before === rate) {
      return at === points.length - 1 ? [{ x, y: Number(rate) }] : [];
    }
    return (before === undefined ? [rate] : [before, rate]).map((y) => ({ x, y: Number(y) }));
  });
}

export function rateChart(rates: readonly RateHistory[], asOf: Day, voice: PageVoice): HtmlContent {
  const series = rates.flatMap((history, at) => {
    const [first, last] = [history.points[0], history.points.at(-1)];
    return first && last ? [{ ...history, first, last, style: `line${at % LINE_STYLES}` }] : [];
  });
  if (series.length === 0) {
    return undefined;
  }
  const from = Math.min(asOf - 1, ...series.map(({ first }) => parseDay(first.date)));
  const to = Math.max(asOf, ...series.map(({ last }) => parseDay(last.date)));
  const values = series.flatMap(({ points }) => points.map(({ rate }) => Number(rate)));
  const chart = new Chart(from, to, values);
  const marks = series.map((history) => {
    const { last, style } = history;
    const end = { x: parseDay(last.date), y: Number(last.rate) };
    return [chart.line(stepsOf(history), style), chart.dot(end, voice.rate(last.rate))];
  });
  const starts = monthEnds(from - 1, to).map((end) => end + 1);
  const ticks = thinned(starts.map((x) => ({ x, label: monthLabel(x) })));
  const legend = series.map(
    ({ label, last, style }) =>
      html`<li><i class="${style}"></i>${voice.index(label)} <b>${voice.rate(last.rate)}</b> <span>${voice.date(last.date)}</span></li>`,
  );
  const figure = chart.figure(voice.words.rateChart, ticks, marks, voice);
  return html`<div class="card">${figure}<ul class="legend">${legend}</ul></div>`;
}

export function curveChart(curve: DiscountCurve, voice: PageVoice): Markup | undefined {
  if (curve.points.length === 0) {
    return undefined;
  }
  const { words } = voice;
  const points = curve.points
    .map(({ days, rate }) => ({ x: days, y: Number(rate), rate }))
    .sort((a, b) => a.x - b.x);
  const term = (days: number | string): string => `${voice.number(days)} ${words.days}`;
  const terms = gridOver([0, 10, ...points.map((point) => point.x)]);
  const chart = new Chart(
    0,
    terms.high,
    points.map((point) => point.y),
  );
  const dots = points.map((point) =>
    chart.dot(point, `${term(point.x)}: ${voice.rate(point.rate)}`),
  );
  const ticks = terms.labels.map((label) => ({ x: Number(label), label: term(label) }));
  const caption = words.curveChart(curve.fund, voice.date(curve.date));
  const figure = chart.figure(caption, ticks, [chart.line(points, 'line0'), dots], voice);
  return html`<div class="card">${figure}</div>`;
}
