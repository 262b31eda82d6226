import type { Observer } from '../../shared/operations/core/book.js';
import { plainText } from '../../shared/reports/formats/plain-text.js';

const BAR_WIDTH = 24;
const LABEL_WIDTH = 30;
/** Short work shows no bar at all. */
const FIRST_DRAW_MS = 400;
const REDRAW_MS = 100;
const CLEAR_LINE = '\r\u001b[2K';

interface Screen {
  readonly isTTY?: boolean;
  write(text: string): unknown;
}

/** Draws on a terminal only: a pipe or a log file gets nothing. */
export class ProgressBar implements Observer {
  private nextDrawAt: number;
  private isDrawn = false;

  constructor(
    private readonly screen: Screen,
    private readonly nowMs: () => number = Date.now,
  ) {
    this.nextDrawAt = nowMs() + FIRST_DRAW_MS;
  }

  progress(step: string, done: number, total: number): void {
    if (!this.screen.isTTY || this.nowMs() < this.nextDrawAt) {
      return;
    }
    const bar = '█'.repeat(Math.floor((BAR_WIDTH * done) / total)).padEnd(BAR_WIDTH, '░');
    const label = plainText(step).slice(0, LABEL_WIDTH);
    this.screen.write(`${CLEAR_LINE}${bar} ${Math.floor((100 * done) / total)}% ${label}`);
    this.nextDrawAt = this.nowMs() + REDRAW_MS;
    this.isDrawn = true;
  }

  clear(): void {
    if (this.isDrawn) {
      this.screen.write(CLEAR_LINE);
    }
  }
}
