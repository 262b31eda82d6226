import { plainText } from '../formats/plain-text.js';

/** Text that is already markup. Any other text is escaped on its way into a page. */
export class Markup {
  constructor(readonly text: string) {}
}

export type HtmlContent =
  Markup | string | number | false | null | undefined | readonly HtmlContent[];

function render(content: HtmlContent): string {
  if (content instanceof Markup) {
    return content.text;
  }
  if (typeof content === 'string') {
    return plainText(content).replace(/[&<>"']/g, (mark) => `&#${mark.charCodeAt(0)};`);
  }
  if (typeof content === 'number') {
    return String(content);
  }
  return content ? content.map(render).join('') : '';
}

export function html(parts: TemplateStringsArray, ...values: HtmlContent[]): Markup {
  const text = parts.map((part, at) => part.replace(/\n\s*/g, '\n') + render(values[at]));
  return new Markup(text.join(''));
}

export interface HtmlColumn {
  readonly header: string;
  /** On a phone `name` leads a row, `wide` takes a whole line, and a `part` of a sum is left out. */
  readonly style: 'name' | 'wide' | 'text' | 'date' | 'figure' | 'figure part';
}

export function table(columns: readonly HtmlColumn[], rows: readonly HtmlContent[][]): Markup {
  const head = columns.map(({ header, style }) => html`<th class="${style}">${header}</th>`);
  const body = rows.map((row) => {
    const cells = columns.map(
      ({ header, style }, at) => html`<td class="${style}" data-label="${header}">${row[at]}</td>`,
    );
    return html`<tr>${cells}</tr>\n`;
  });
  return html`<table><thead><tr>${head}</tr></thead><tbody>${body}</tbody></table>`;
}

/** A cell's text, with a quieter second line. */
export function twoLines(first: HtmlContent, second: string | undefined): Markup {
  return html`${first}${second && html`<small>${second}</small>`}`;
}

export function note(text: string): Markup {
  return html`<p class="note">${text}</p>`;
}
