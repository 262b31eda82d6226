import { isMessage, type Message } from '../messages/message.js';

const MARK = 'kopeck:';

/**
 * Zod carries only text from a check to its caller, so a message travels as text:
 * `.refine(isPositive, { error: issueText(message('rate.not-positive')) })`.
 */
export function issueText({ code, values }: Message): string {
  return MARK + JSON.stringify({ code, values });
}

/** The message that `issueText` packed, if the text is one. */
export function messageOfIssue(text: string): Message | undefined {
  const packed: unknown = text.startsWith(MARK) ? JSON.parse(text.slice(MARK.length)) : undefined;
  return isMessage(packed) ? packed : undefined;
}
