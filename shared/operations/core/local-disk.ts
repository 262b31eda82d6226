import { existsSync } from 'node:fs';
import { mkdir, mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { InputError } from '../../basics/errors.js';
import { filesAt } from '../../intake/read-paths.js';
import { message } from '../../messages/message.js';
import { faultOf } from '../../storage/errors.js';
import { FolderStore } from '../../storage/objects/folder-store.js';
import type { Disk } from './operation.js';
import { packagePath } from './package-files.js';

export const LOCAL_DISK: Disk = {
  filesAt,
  exists: existsSync,
  example: (name) => packagePath(join('examples', name)),
  readFrom: (folder) => new FolderStore(folder, { scratch: tmpdir() }),
  async writeIn(folder, work) {
    const scratch = await mkdir(folder, { recursive: true })
      .then(() => mkdtemp(join(folder, '.kopeck-')))
      .catch((error: unknown) => {
        throw new InputError(message('folder.unwritable', { folder, cause: faultOf(error) }));
      });
    try {
      return await work(new FolderStore(folder, { scratch, isFlushed: true }));
    } finally {
      await rm(scratch, { recursive: true, force: true });
    }
  },
};
