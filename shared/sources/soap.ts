import { type Day, formatDay } from '../basics/day.js';
import { FormatError } from '../formats/format-error.js';
import { type XmlElement, xmlTree } from '../formats/xml.js';
import { message } from '../messages/message.js';
import { ContentError, excerpt, SourceError, transientFault } from './faults.js';
import type { HttpRequest } from './http-client.js';
import type { ReplyRow } from './rows.js';

export interface SoapCall {
  readonly url: string;
  /** With or without the suffix `XML`. Either twin's reply is read. */
  readonly method: string;
  readonly rowTag: string;
  readonly from: Day;
  readonly to: Day;
}

const NAMESPACE = 'http://web.cbr.ru/';

function child(parent: XmlElement | undefined, name: string): XmlElement | undefined {
  return parent?.children.find((element) => element.name === name);
}

function soapBody(reply: Buffer): XmlElement | undefined {
  const xml = reply.toString('utf8').trim();
  if (!xml.startsWith('<')) {
    throw new ContentError(message('reply.not-xml', { text: excerpt(xml) }));
  }
  if (/<!(DOCTYPE|ENTITY)/i.test(xml)) {
    throw new ContentError(message('reply.doctype'));
  }
  try {
    return child(child(xmlTree(xml), 'Envelope'), 'Body');
  } catch (error) {
    throw error instanceof FormatError ? transientFault(message('reply.malformed-xml')) : error;
  }
}

function faultIn(body: XmlElement | undefined): SourceError | undefined {
  const fault = child(body, 'Fault');
  if (fault === undefined) {
    return undefined;
  }
  const reason = child(fault, 'faultstring');
  return new SourceError(
    message('reply.soap-fault', reason ? { text: excerpt(reason.text.trim()) } : {}),
    {
      transient: child(fault, 'faultcode')?.text.trim().endsWith('Server'),
    },
  );
}

function explain(reply: Buffer): SourceError | undefined {
  try {
    return faultIn(soapBody(reply));
  } catch {
    return undefined;
  }
}

/** A repeated or nested cell is kept as text that no reader of dates or numbers accepts. */
function rowOf({ children }: XmlElement): ReplyRow {
  const row = new Map<string, string>();
  for (const {
    name,
    text,
    children: [inner],
  } of children) {
    const value = inner ? `<${inner.name}>` : text.trim();
    row.set(name, row.has(name) ? `[${row.get(name)}, ${value}]` : value);
  }
  return row;
}

function rowsIn(reply: Buffer, { method, rowTag }: SoapCall): ReplyRow[] {
  const body = soapBody(reply);
  const fault = faultIn(body);
  if (fault) {
    throw fault;
  }
  const plain = method.replace(/XML$/, '');
  const twin = [plain, `${plain}XML`].find((name) => child(body, `${name}Response`));
  if (twin === undefined) {
    throw new ContentError(message('reply.other-method', { method }));
  }
  const result = child(child(body, `${twin}Response`), `${twin}Result`);
  const [dataSet] = (child(result, 'diffgram') ?? result)?.children ?? [];
  const all = dataSet?.children ?? [];
  const rows = all.filter(({ name }) => name === rowTag);
  if (all.length > 0 && rows.length === 0) {
    throw new ContentError(message('reply.rows-missing', { method, tag: rowTag }));
  }
  return rows.map(rowOf);
}

/** A call to the Bank of Russia's DailyInfo service, for the rows between two dates. */
export function soapRequest<T>(call: SoapCall, read: (rows: ReplyRow[]) => T): HttpRequest<T> {
  const body = [
    '<?xml version="1.0" encoding="utf-8"?>',
    '<soap:Envelope xmlns:soap="http://schemas.xmlsoap.org/soap/envelope/"><soap:Body>',
    `<${call.method} xmlns="${NAMESPACE}">`,
    `<fromDate>${formatDay(call.from)}T00:00:00</fromDate>`,
    `<ToDate>${formatDay(call.to)}T00:00:00</ToDate>`,
    `</${call.method}>`,
    '</soap:Body></soap:Envelope>',
  ].join('');
  return {
    url: call.url,
    headers: {
      'Content-Type': 'text/xml; charset=utf-8',
      SOAPAction: `"${NAMESPACE}${call.method}"`,
    },
    body,
    read: (reply) => read(rowsIn(reply, call)),
    explain,
  };
}
