import { SaxesParser } from 'saxes';
import { message } from '../messages/message.js';
import { FormatError } from './format-error.js';
import { FORMAT_LIMITS, MEGABYTE } from './limits.js';

export type XmlAttributes = Readonly<Record<string, string | undefined>>;

/** Elements are named without their namespace prefix. */
export interface XmlVisitor {
  open?(name: string, attributes: XmlAttributes, line: number): void;
  text?(text: string): void;
  close?(name: string): void;
}

export interface XmlReader {
  write(chunk: string): void;
  end(): void;
}

/** The parser holds a tag or a text whole, so one that never ends must be cut short. */
const LONGEST_PIECE = MEGABYTE;
const CHUNK_LENGTH = 64 * 1024;

function localName(name: string): string {
  return name.slice(name.indexOf(':') + 1);
}

/** Reads XML piece by piece. A DOCTYPE is refused, so no entity is ever defined or expanded. */
export function xmlReader(
  visitor: XmlVisitor,
  malformed: 'xml.malformed' | 'workbook.malformed' = 'xml.malformed',
): XmlReader {
  const parser = new SaxesParser();
  let [depth, elements, sinceTag] = [0, 0, 0];
  parser.on('error', (error) => {
    const { line, column } = parser;
    const detail = error.message.replace(`${line}:${column}: `, '');
    throw new FormatError(message(malformed, { line, column, detail }));
  });
  parser.on('doctype', () => {
    throw new FormatError(message('xml.doctype'));
  });
  parser.on('opentag', ({ name, attributes }) => {
    sinceTag = 0;
    if (++depth > FORMAT_LIMITS.nesting) {
      throw new FormatError(message('xml.too-deep', { limit: FORMAT_LIMITS.nesting }));
    }
    if (++elements > FORMAT_LIMITS.xmlElements) {
      throw new FormatError(message('xml.too-many-elements', { limit: FORMAT_LIMITS.xmlElements }));
    }
    visitor.open?.(localName(name), attributes, parser.line);
  });
  parser.on('closetag', ({ name }) => {
    depth -= 1;
    visitor.close?.(localName(name));
  });
  parser.on('text', (text) => visitor.text?.(text));
  parser.on('cdata', (text) => visitor.text?.(text));
  return {
    write: (chunk) => {
      sinceTag += chunk.length;
      if (sinceTag > LONGEST_PIECE) {
        throw new FormatError(message('xml.element-too-long', { limit: LONGEST_PIECE }));
      }
      parser.write(chunk);
    },
    end: () => parser.close(),
  };
}

export interface XmlElement {
  readonly name: string;
  /** Its own text, without that of its children. */
  text: string;
  readonly children: XmlElement[];
}

/** A small document whole: a nameless element whose one child is the root. */
export function xmlTree(xml: string): XmlElement {
  const document: XmlElement = { name: '', text: '', children: [] };
  const path: XmlElement[] = [];
  const current = (): XmlElement => path.at(-1) ?? document;
  const reader = xmlReader({
    open: (name) => {
      const element = { name, text: '', children: [] };
      current().children.push(element);
      path.push(element);
    },
    text: (text) => {
      current().text += text;
    },
    close: () => path.pop(),
  });
  for (let at = 0; at < xml.length; at += CHUNK_LENGTH) {
    reader.write(xml.slice(at, at + CHUNK_LENGTH));
  }
  reader.end();
  return document;
}
