import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { environmentLanguage } from '../../cli/terminal/language.js';
import { kopeckInProcess, scratchFolder } from '../support/cli.js';
import { drawdownsCsv, FLOATING, hashesIn, loanYaml } from './homes.js';

const RUSSIAN = { LANG: 'ru_RU.UTF-8' };

describe("the terminal's language", () => {
  it.each([
    ['ledger', {}, 'Error'],
    ['ledger', RUSSIAN, 'Ошибка'],
    ['ledger', { LANG: 'rue_UA' }, 'Error'],
    ['ledger', { ...RUSSIAN, LC_MESSAGES: 'de_DE' }, 'Error'],
    ['ledger', { LC_MESSAGES: 'ru_RU', LC_ALL: 'C' }, 'Error'],
    ['ledger', { ...RUSSIAN, LC_ALL: '' }, 'Ошибка'],
    ['ledger', { LC_ALL: 'C', KOPECK_LANGUAGE: 'ru' }, 'Ошибка'],
    ['ledger', { ...RUSSIAN, KOPECK_LANGUAGE: 'en' }, 'Error'],
    ['ledger', { ...RUSSIAN, KOPECK_LANGUAGE: 'de' }, 'Внимание'],
    ['ledger --language en', { KOPECK_LANGUAGE: 'ru' }, 'Error'],
    ['ledger --language=ru', {}, 'Ошибка'],
    ['--language ru ledger', {}, 'Ошибка'],
    ['--language ru', {}, 'Вызов'],
    ['calc -- --language=ru', {}, 'Error'],
  ])('of "%s" under %j begins with %s', async (line, env, start) => {
    const { stderr } = await kopeckInProcess(line.split(' '), { env });
    expect(stderr.split(':')[0]).toBe(start);
  });

  it("is the system's on Windows alone", () => {
    const spy = vi
      .spyOn(Intl.DateTimeFormat.prototype, 'resolvedOptions')
      .mockReturnValue({ locale: 'ru-RU' });
    onTestFinished(() => spy.mockRestore());
    expect(environmentLanguage({}, 'win32')).toBe('ru');
    expect(environmentLanguage({ LANG: 'en_US' }, 'win32')).toBe('en');
    expect(environmentLanguage({}, 'linux')).toBe('en');
  });
});

describe('--json', () => {
  const FILES = { 'loan.yaml': loanYaml('loan', FLOATING), 'events.csv': drawdownsCsv('loan') };

  it.each([
    ['a result', 'calc . --date 2024-07-11', ({ failed }) => failed[0]],
    ['a refusal', 'calc . --date завтра', (json) => ({ ...json.problems[0], error: json.error })],
    ['a usage error', 'calc', (json) => ({ ...json.problems[0], error: json.error })],
  ])('words %s in Russian only under the flag, with the same code', async (_, line, faultOf) => {
    const cwd = scratchFolder(FILES);
    const args = [...line.split(' '), '--json'];
    const english = await kopeckInProcess(args, { cwd });
    const byLocale = await kopeckInProcess(args, { cwd, env: RUSSIAN });
    const byFlag = await kopeckInProcess([...args, '--language', 'ru'], { cwd });
    expect(byLocale.json).toEqual(english.json);
    expect(byLocale.stderr).toBe(byFlag.stderr);
    const { code, values, error } = faultOf(byFlag.json);
    expect(faultOf(english.json)).toMatchObject({ code, values });
    expect(error).toMatch(/[а-я]{4} /);
    expect(byFlag.stderr).toContain(error);
  });
});

it('init writes Russian files under any locale, unless the flag says otherwise', async () => {
  async function init(args: string[], env = {}) {
    const cwd = scratchFolder();
    const { stdout } = await kopeckInProcess(['init', ...args], { cwd, env });
    return { start: stdout.split(' ')[0], files: hashesIn(cwd) };
  }
  const russian = await init(['--language', 'ru']);
  const english = await init(['--language', 'en'], RUSSIAN);
  expect([russian.start, english.start]).toEqual(['Создан', 'Wrote']);
  expect(english.files).not.toEqual(russian.files);
  expect(await init([], { KOPECK_LANGUAGE: 'en' })).toEqual({ ...russian, start: 'Wrote' });
});
