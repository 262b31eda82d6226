import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { type Command, Option } from 'commander';
import { InputError } from '../../shared/basics/errors.js';
import { starterFiles } from '../../shared/intake/starter.js';
import { LANGUAGES, type Language } from '../../shared/messages/locale.js';
import { withFolder } from '../local-folder.js';
import { type CommonOptions, defineCommand } from '../options.js';
import { present } from '../terminal/output.js';

export const command: Command = defineCommand('init', {
  summary: 'write a starter folder: a commented contract, and register and events workbooks',
  examples: ['my-book', 'my-book --language en'],
  book: false,
})
  .argument('[folder]', 'where to write them', 'my-book')
  .addOption(
    new Option('--language <code>', 'of the comments and headers').choices(LANGUAGES).default('ru'),
  )
  .action(async (folder: string, options: CommonOptions & { language: Language }) => {
    const starters = await starterFiles(options.language);
    const files = starters.map(({ name }) => join(folder, name));
    const taken = files.filter((file) => existsSync(file));
    if (taken.length > 0) {
      throw new InputError(
        taken.map((file) => ({ file, message: 'exists already, and "init" overwrites nothing' })),
      );
    }
    await withFolder(folder, (store) =>
      Promise.all(starters.map(({ name, bytes }) => store.create(name, bytes))),
    );
    await present(options, { files }, () =>
      [
        ...files.map((file) => `Wrote ${file}`),
        '',
        `Edit them, and then try: kopeck calc ${folder}`,
      ].join('\n'),
    );
  });
