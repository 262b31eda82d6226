import { compareText } from '../../basics/lists.js';
import type { BookOverview } from './book-overview.js';
import type { Contents } from './contents.js';
import { link } from './documents.js';
import { type HtmlContent, html, type Markup } from './html.js';
import { isOverLimit } from './limits-section.js';
import type { PageVoice } from './voice.js';

const MAXIMUM_MESSAGES = 20;

function messages(items: readonly HtmlContent[], voice: PageVoice): HtmlContent {
  const shown = items.slice(0, MAXIMUM_MESSAGES).map((item) => html`<li>${item}</li>`);
  return items.length > 0 && html`<ul>${shown}</ul>${voice.cut(shown.length, items.length)}`;
}

function outcome(contents: Contents, book: BookOverview, voice: PageVoice): Markup {
  const { words } = voice;
  const { count } = contents.contracts;
  const revision = book.documents[`runs/${book.date}`];
  const manifest =
    revision !== undefined &&
    link({ folder: 'runs', path: [book.date], revision }, 'json', words.manifest);
  if (book.failed.length === 0) {
    return html`<div class="state good"><p><b>${words.done(voice.number(count))}</b> ${manifest}</p></div>`;
  }
  const failures = book.failed
    .toSorted((a, b) => compareText(a.id, b.id))
    .map(({ id, reason }) => html`<b>${id}</b>: ${voice.say(reason)}`);
  const heading = words.failed(
    voice.number(failures.length),
    voice.number(failures.length + count),
  );
  return html`<div class="state bad"><p><b>${heading}</b> ${manifest}</p>
    ${messages(failures, voice)}<p class="note">${words.leftOut}</p></div>`;
}

/** The run's outcome, and then all that needs someone's attention. */
export function stateSection(contents: Contents, book: BookOverview, voice: PageVoice): Markup {
  const { words } = voice;
  const { arrears, provisional } = contents;
  const alerts = [
    ...book.stale.map(({ label, lastDate }) => words.stale(label, voice.date(lastDate))),
    arrears.count > 0 &&
      html`<a href="#arrears">${words.overdueBills(voice.number(arrears.count))}</a>`,
    ...book.headroom
      .filter(isOverLimit)
      .map(({ name }) => html`<a href="#headroom">${words.limitPassed(name)}</a>`),
    provisional > 0 && words.provisional(voice.number(provisional)),
    ...book.warnings.map((warning) => voice.say(warning)),
  ].filter(Boolean);
  const warnings =
    alerts.length > 0 && html`<div class="state warn">${messages(alerts, voice)}</div>`;
  return html`<section id="state">${outcome(contents, book, voice)}${warnings}</section>`;
}
