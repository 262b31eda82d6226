/** An operation's name and its request. */
export type Command = readonly [name: string, request?: Record<string, unknown>];

const POSITIONAL = ['id', 'folder', 'paths'];

const dashed = (name: string) => name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);

/** The same command as the binary takes it, with `--json`. */
export function argumentsOf(home: string, [name, request = {}]: Command): string[] {
  const words = Object.entries(request).flatMap(([field, value]) => {
    if (POSITIONAL.includes(field)) {
      return [value].flat().map(String);
    }
    return value === true ? `--${dashed(field)}` : `--${dashed(field)}=${value}`;
  });
  return [dashed(name), ...words, '--home', home, '--json'];
}

export const runOf = (date: string): Command => ['run', { date, offline: true }];
