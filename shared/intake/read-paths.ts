import { readdir, readFile, realpath, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { messageOf } from '../basics/errors.js';
import { compareText } from '../basics/lists.js';
import { FormatError } from '../formats/format-error.js';
import { type Message, message } from '../messages/message.js';
import type { InputFile, ListedFile, UnreadFile } from './input-file.js';
import { fileTooLarge, LIMITS } from './limits.js';

/** Workbooks that cannot be read are among these, so that they are refused and not passed over. */
const INPUT_NAME = /\.(csv|tsv|txt|xls[xmb]?|ods|ya?ml|json|xml|zip)$/i;

/** Hidden files, Excel's lock files, and what archivers and package managers leave behind. */
const CLUTTER = /^(\.|~\$|(node_modules|__MACOSX|Thumbs\.db|desktop\.ini)$)/;

const CAUSES: Readonly<Record<string, Message>> = {
  ENOENT: message('path.not-found'),
  ENOTDIR: message('path.not-found'),
  EACCES: message('path.forbidden'),
  EPERM: message('path.forbidden'),
  EBUSY: message('path.busy'),
  ELOOP: message('path.link-loop'),
};

function whyUnreadable(error: unknown): Message {
  const known = CAUSES[(error as NodeJS.ErrnoException).code ?? ''];
  return known ?? message('path.unreadable', { detail: messageOf(error) });
}

function load(path: string): Promise<Uint8Array> {
  return readFile(path).catch((error: unknown) => {
    throw new FormatError(whyUnreadable(error));
  });
}

class Listing {
  /** By their real paths, so that a file reached twice, or through a link, is read once. */
  readonly files = new Map<string, ListedFile>();
  readonly unread: UnreadFile[] = [];
  private readonly folders = new Set<string>();

  async add(name: string, incidental: boolean): Promise<void> {
    try {
      const [real, status] = await Promise.all([realpath(name), stat(name)]);
      if (status.isDirectory()) {
        await this.addFolder(name, real);
      } else if (incidental && !INPUT_NAME.test(name)) {
        const reason = message('file.not-an-input');
        this.unread.push({ name, warning: message('file.skipped', { reason }) });
      } else if (!status.isFile()) {
        this.unread.push({ name, fault: message('path.not-a-file') });
      } else if (status.size > LIMITS.fileBytes) {
        this.unread.push({ name, fault: fileTooLarge() });
      } else if (!incidental || !this.files.has(real)) {
        this.files.set(real, { name, incidental, size: status.size, load: () => load(name) });
      }
    } catch (error) {
      this.unread.push({ name, fault: whyUnreadable(error) });
    }
  }

  private async addFolder(name: string, real: string): Promise<void> {
    if (this.folders.has(real)) {
      return;
    }
    this.folders.add(real);
    const entries = (await readdir(name)).filter((entry) => !CLUTTER.test(entry));
    if (entries.length === 0) {
      this.unread.push({ name, warning: message('folder.empty') });
    }
    for (const entry of entries.sort(compareText)) {
      await this.add(join(name, entry), true);
    }
  }
}

/**
 * The files at some paths, and all those under a folder, not yet loaded. A bad path does not throw:
 * `readInput` reports it together with the faults of the other files.
 */
export async function filesAt(paths: readonly string[]): Promise<InputFile[]> {
  const listing = new Listing();
  for (const path of paths) {
    await listing.add(path, false);
  }
  return [...listing.unread, ...listing.files.values()];
}
