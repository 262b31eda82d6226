import type * as z from 'zod';
import type { Placeholder } from '../shared/messages/catalogue/terminal.js';
import type { Message } from '../shared/messages/message.js';
import type { Operation, ResultOf } from '../shared/operations/core/operation.js';
import type { Words } from './terminal/language.js';
import type { Given, View } from './terminal/view.js';

type CommandOperation = Operation<z.ZodObject, z.ZodType<object>>;

type Operand<Name extends string> = `<${Name}>` | `<${Name}...>` | `[${Name}]` | `[${Name}...]`;

export interface Argument {
  readonly help: Words;
  readonly default?: string;
}

export interface Flag {
  /** As the help names its value. Without one, the flag is a switch. */
  readonly value?: `<${Placeholder}>` | `<${Placeholder}...>`;
  readonly help: Words;
  readonly isRequired?: boolean;
  readonly isHidden?: boolean;
  readonly choices?: readonly string[];
  /** The flag that it cannot be given with. */
  readonly excludes?: string;
  /** Its value is a list between commas. */
  readonly isList?: boolean;
  /** It is for the command line itself, and no field of the request. */
  readonly isLocal?: boolean;
}

/**
 * A command is its operation and its words. Each argument and flag goes, as text, into the
 * request's field of the same name: `--known-on` is `knownOn`.
 */
export interface Declaration<O extends CommandOperation = CommandOperation> {
  readonly operation: O;
  readonly summary: Words;
  readonly examples: readonly string[];
  readonly arguments?: { readonly [Syntax in Operand<Placeholder>]?: Argument };
  /** Beyond those that all commands of its kind have. */
  readonly flags?: Readonly<Record<string, Flag>>;
  /** It takes no `--stack`, and its help does not show `--home`. */
  readonly isBookless?: boolean;
  readonly defaultHome?: string;
  /** Whether its own text says that a dry run stored nothing. */
  tellsOfDryRun?(result: ResultOf<O>): boolean;
  /** Fields of the request that no flag of the same name gives. */
  request?(given: Given): Partial<z.input<O['input']>>;
  /** The result is already worded in the view's language. */
  text(result: ResultOf<O>, view: View): string;
  /** Fields of `--json` that only the command line can know. */
  json?(view: View): object;
  warnings?(result: ResultOf<O>, given: Given): readonly Message[];
  /** Whether the exit status is 1, though no contract failed. */
  hasFaults?(result: ResultOf<O>): boolean;
}

export function defineCommand<O extends CommandOperation>(
  declaration: Declaration<O>,
): Declaration {
  return declaration;
}
