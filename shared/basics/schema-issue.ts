import { isMessage, type Message, message } from '../messages/message.js';

const MARK = 'kopeck:';

/**
 * Zod carries only text from a check to its caller, so a message travels as text:
 * `.refine(isWhole, { error: issueText(message('number.not-whole')) })`.
 */
export function issueText({ code, values }: Message): string {
  return MARK + JSON.stringify({ code, values });
}

/** The message that `issueText` packed, or else the text as it stands. */
export function messageOfIssue(text: string): Message {
  const packed: unknown = text.startsWith(MARK) ? JSON.parse(text.slice(MARK.length)) : undefined;
  return isMessage(packed) ? packed : message('text', { text });
}
