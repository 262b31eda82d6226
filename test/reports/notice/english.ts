/** The Latin words of a text, less those that the user typed and codes in capitals such as RUONIA. */
export function englishIn(text: string, typed: readonly string[]): string[] {
  const own = new Set(typed.flatMap((name) => name.match(/[A-Za-z]+/g) ?? []));
  return (text.match(/[A-Za-z]+/g) ?? []).filter((found) => /[a-z]/.test(found) && !own.has(found));
}
