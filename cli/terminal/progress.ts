import type { Language } from '../../shared/messages/locale.js';
import type { ProgressStep } from '../../shared/operations/core/book.js';
import type { Words } from './language.js';
import type { Stream } from './terminal.js';

const BAR_WIDTH = 24;
/** Short work shows no bar at all. */
const FIRST_DRAW_MS = 400;
const REDRAW_MS = 100;
const CLEAR_LINE = '\r\u001b[2K';

const LABELS: Readonly<Record<ProgressStep, Words>> = {
  reading: { en: 'Reading', ru: 'Чтение' },
  checking: { en: 'Checking', ru: 'Проверка' },
  storing: { en: 'Storing', ru: 'Запись' },
  accruing: { en: 'Accruing', ru: 'Начисление' },
  recalculating: { en: 'Recalculating', ru: 'Пересчёт' },
  valuing: { en: 'Valuing', ru: 'Оценка' },
  publishing: { en: 'Publishing', ru: 'Выпуск отчётов' },
  replaying: { en: 'Replaying', ru: 'Проверка договоров' },
  'checking-reports': { en: 'Checking reports', ru: 'Проверка отчётов' },
  repairing: { en: 'Repairing', ru: 'Восстановление' },
  copying: { en: 'Copying', ru: 'Копирование' },
};

/** Draws on a terminal only: a pipe or a log file gets nothing. */
export class ProgressBar {
  private nextDrawAt: number;
  private isDrawn = false;

  constructor(
    private readonly stream: Stream,
    private readonly language: Language,
    private readonly nowMs: () => number = Date.now,
  ) {
    this.nextDrawAt = nowMs() + FIRST_DRAW_MS;
  }

  progress(step: ProgressStep, done: number, total: number): void {
    if (!this.stream.isTTY || this.nowMs() < this.nextDrawAt) {
      return;
    }
    const bar = '█'.repeat(Math.floor((BAR_WIDTH * done) / total)).padEnd(BAR_WIDTH, '░');
    const percent = Math.floor((100 * done) / total);
    this.stream.write(`${CLEAR_LINE}${bar} ${percent}% ${LABELS[step][this.language]}`);
    this.nextDrawAt = this.nowMs() + REDRAW_MS;
    this.isDrawn = true;
  }

  clear(): void {
    if (this.isDrawn) {
      this.stream.write(CLEAR_LINE);
      this.isDrawn = false;
    }
  }
}
