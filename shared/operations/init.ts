import { join } from 'node:path';
import * as z from 'zod';
import { InputError, problemAt } from '../basics/errors.js';
import { starterFiles } from '../intake/starter.js';
import { LANGUAGES } from '../messages/locale.js';
import { message } from '../messages/message.js';
import { defineOperation, reads } from './core/operation.js';

/** Writes a commented contract, and register and events workbooks. It overwrites nothing. */
export const initOperation = defineOperation({
  name: 'init',
  input: z.strictObject({
    folder: z.string().min(1),
    /** Of the files' comments and headers. */
    filesLanguage: z.enum(LANGUAGES).default('ru'),
  }),
  output: z.object({ files: z.array(z.string()) }),
  access: reads,
  async run({ folder, filesLanguage }, context) {
    const disk = context.disk();
    const starters = await starterFiles(filesLanguage);
    const files = starters.map(({ name }) => join(folder, name));
    const taken = files.filter(disk.exists);
    if (taken.length > 0) {
      throw new InputError(
        taken.map((file) => problemAt({ file }, message('folder.starter-exists'))),
      );
    }
    await disk.writeIn(folder, (store) =>
      Promise.all(starters.map(({ name, bytes }) => store.create(name, bytes))),
    );
    return { files };
  },
});
