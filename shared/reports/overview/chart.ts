import { type HtmlContent, html, type Markup } from './html.js';
import type { PageVoice } from './voice.js';

/** Floats here only place marks and name the grid's round numbers. No figure is read from one. */
export interface ChartPoint {
  readonly x: number;
  readonly y: number;
}

export interface Tick {
  readonly x: number;
  readonly label: string;
}

interface ChartGrid {
  readonly low: number;
  readonly high: number;
  readonly labels: readonly string[];
}

const WIDTH = 440;
const HEIGHT = 190;
const PLOT = { left: 38, right: WIDTH - 8, top: 8, bottom: HEIGHT - 22 } as const;
const GRID_STEPS = 4;
const LABEL_HALF_WIDTH = 24;

/** Round numbers that enclose the values. */
export function gridOver(values: readonly number[]): ChartGrid {
  const least = values.reduce((a, b) => Math.min(a, b), Number.POSITIVE_INFINITY);
  const most = values.reduce((a, b) => Math.max(a, b), Number.NEGATIVE_INFINITY);
  const rough = (most - least || 2) / GRID_STEPS;
  const power = Math.floor(Math.log10(rough));
  const step = ([1, 2, 5].find((unit) => unit * 10 ** power >= rough) ?? 10) * 10 ** power;
  const first = Math.floor(least / step);
  const count = Math.max(1, Math.ceil(most / step) - first);
  const places = step < 1 ? Math.ceil(-Math.log10(step) - 1e-9) : 0;
  const labels = Array.from({ length: count + 1 }, (_, at) =>
    ((first + at) * step).toFixed(places),
  );
  return { low: first * step, high: (first + count) * step, labels };
}

function pixel(share: number, from: number, to: number): number {
  return Math.round((from + share * (to - from)) * 10) / 10;
}

/** A chart's frame, and the marks that can be drawn in it. */
export class Chart {
  private readonly grid: ChartGrid;

  constructor(
    private readonly first: number,
    private readonly last: number,
    values: readonly number[],
  ) {
    this.grid = gridOver(values);
  }

  bar(point: ChartPoint, title: string, style: string): Markup {
    const width = Math.min(40, pixel(0.7 / (this.last - this.first), 0, PLOT.right - PLOT.left));
    const left = (this.x(point.x) - width / 2).toFixed(1);
    const top = this.y(point.y);
    const height = (PLOT.bottom - top).toFixed(1);
    return html`<rect class="${style}" x="${left}" y="${top}" width="${width}" height="${height}"><title>${title}</title></rect>`;
  }

  dot(point: ChartPoint, title: string): Markup {
    return html`<circle cx="${this.x(point.x)}" cy="${this.y(point.y)}" r="2.5"><title>${title}</title></circle>`;
  }

  line(points: readonly ChartPoint[], style: string): Markup {
    const path = points.map(({ x, y }) => `${this.x(x)},${this.y(y)}`).join(' ');
    return html`<polyline class="${style}" points="${path}"/>`;
  }

  figure(caption: string, ticks: readonly Tick[], marks: HtmlContent, voice: PageVoice): Markup {
    const { labels } = this.grid;
    const levels = labels.map((label, at) => {
      const y = pixel(at / (labels.length - 1), PLOT.bottom, PLOT.top);
      return html`<path d="M${PLOT.left} ${y}H${PLOT.right}"/><text x="${PLOT.left - 6}" y="${y + 4}" text-anchor="end">${voice.number(label)}</text>`;
    });
    const names = ticks.map(({ x, label }) => {
      const middle = Math.min(this.x(x), WIDTH - LABEL_HALF_WIDTH);
      return html`<path d="M${this.x(x)} ${PLOT.bottom}v4"/><text x="${middle}" y="${HEIGHT - 5}" text-anchor="middle">${label}</text>`;
    });
    return html`<figure><figcaption>${caption}</figcaption>
      <svg viewBox="0 0 ${WIDTH} ${HEIGHT}" role="img" aria-label="${caption}">${levels}${names}${marks}</svg></figure>`;
  }

  private x(value: number): number {
    return pixel((value - this.first) / (this.last - this.first || 1), PLOT.left, PLOT.right);
  }

  private y(value: number): number {
    const { low, high } = this.grid;
    return pixel((value - low) / (high - low), PLOT.bottom, PLOT.top);
  }
}
