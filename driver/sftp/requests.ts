/** Answers the requests of one session. The extensions are those of OpenSSH's file PROTOCOL. */
import { constants } from 'node:fs';
import { posix } from 'node:path';
import { isSystemError, reasonOf } from '../world/files/files.ts';
import { attributeFields, LARGEST_PACKET, packet, Reader, Refusal, refuse } from './packets.ts';
import { REPLY, REQUEST, STATUS } from './packets.ts';
import type { Field } from './packets.ts';
import type { Tree } from './tree.ts';
import type { Entry, Workspace } from './workspace.ts';

const VERSION = 3;
const LARGEST_READ = LARGEST_PACKET - 1024;
const LONGEST_PATH = 1024;
const LONGEST_NAME = 255n;
const HALF_A_YEAR = 182 * 86_400;
const EXTENSIONS = { 'posix-rename@openssh.com': '1', 'statvfs@openssh.com': '2', 'fsync@openssh.com': '1' };
const STATUS_OF_ERROR = new Map([
  ['ENOENT', STATUS.MISSING],
  ['ENOTDIR', STATUS.MISSING],
  ['EACCES', STATUS.DENIED],
  ['EPERM', STATUS.DENIED],
  ['EROFS', STATUS.DENIED],
]);

type Reply = [type: number, ...fields: Field[]];

const status = (code: number, message: string): Reply => [REPLY.STATUS, code, message, 'en'];
const AT_END = status(STATUS.EOF, 'End of file');

/** As `ls -l` has it. Clients show this line, and some parse it. */
function longName([name, { size, mode, times }]: Entry): string {
  const kind = mode & constants.S_IFDIR ? 'd' : '-';
  const rights = [...'rwxrwxrwx'].map((letter, index) => (mode & (0o400 >> index) ? letter : '-')).join('');
  const [, month, day, year, time] = new Date(times.modified * 1000).toString().split(' ');
  const isRecent = Math.abs(Date.now() / 1000 - times.modified) < HALF_A_YEAR;
  const date = `${month} ${day.replace(/^0/, ' ')} ${isRecent ? time.slice(0, 5) : ` ${year}`}`;
  return `${kind}${rights}    1 mud      mud      ${String(size).padStart(8)} ${date} ${name}`;
}

function absolute(path: string, home: string): string {
  if (path.length > LONGEST_PATH) refuse(STATUS.FAILURE, `A path has at most ${LONGEST_PATH} characters.`);
  if (/\p{Cc}/u.test(path)) refuse(STATUS.FAILURE, 'A name cannot hold control characters.');
  return posix.resolve('/', home, path.replace(/^~(?=\/|$)/, '.'));
}

export class Requests {
  constructor(
    private readonly workspace: Workspace,
    private readonly tree: Pick<Tree, 'space'>,
  ) {}

  /** Relative paths begin in `home`. Throws a Refusal for a packet that is too short to be answered. */
  answer(request: Buffer, home: string): Buffer {
    const reader = new Reader(request);
    const [type, id] = [reader.byte(), reader.int()];
    if (type === REQUEST.INIT) return packet(REPLY.VERSION, [VERSION, ...Object.entries(EXTENSIONS).flat()]);
    let reply: Reply;
    try {
      reply = this.perform(type, reader, () => absolute(reader.text(), home)) ?? status(STATUS.OK, 'Success');
    } catch (error) {
      if (error instanceof Refusal) reply = status(error.status, error.message);
      else if (!isSystemError(error)) throw error;
      else reply = status(STATUS_OF_ERROR.get(error.code ?? '') ?? STATUS.FAILURE, `${reasonOf(error)}.`);
    }
    return packet(reply[0], [id, ...reply.slice(1)]);
  }

  /** Gives nothing for plain success. */
  private perform(type: number, reader: Reader, path: () => string): Reply | void {
    const { workspace } = this;
    const handle = (): string => reader.bytes().toString('latin1');
    switch (type === REQUEST.EXTENDED ? reader.text() : type) {
      case REQUEST.REALPATH: {
        const real = path();
        return [REPLY.NAME, 1, real, real, 0];
      }
      case REQUEST.STAT:
      case REQUEST.LSTAT:
        return [REPLY.ATTRS, ...attributeFields(workspace.stat(path()))];
      case REQUEST.FSTAT:
        return [REPLY.ATTRS, ...attributeFields(workspace.statOpen(handle()))];
      case REQUEST.OPEN:
        return [REPLY.HANDLE, workspace.open(path(), reader.int())];
      case REQUEST.OPENDIR:
        return [REPLY.HANDLE, workspace.openFolder(path())];
      case REQUEST.READ: {
        const data = workspace.read(handle(), reader.long(), Math.min(reader.int(), LARGEST_READ));
        return data.length > 0 ? [REPLY.DATA, data] : AT_END;
      }
      case REQUEST.READDIR: {
        const entries = workspace.list(handle());
        const fields = entries.flatMap((entry) => [entry[0], longName(entry), ...attributeFields(entry[1])]);
        return entries.length > 0 ? [REPLY.NAME, entries.length, ...fields] : AT_END;
      }
      case REQUEST.WRITE:
        return workspace.write(handle(), reader.long(), reader.bytes());
      case REQUEST.CLOSE:
        return workspace.close(handle());
      case 'fsync@openssh.com':
        return workspace.sync(handle());
      case REQUEST.SETSTAT:
        return workspace.setAttributes(path(), reader.attributes());
      case REQUEST.FSETSTAT:
        return workspace.setAttributesOfOpen(handle(), reader.attributes());
      case REQUEST.REMOVE:
        return workspace.remove(path());
      case REQUEST.MKDIR:
        return workspace.makeFolder(path());
      case REQUEST.RMDIR:
        return workspace.removeFolder(path());
      case REQUEST.RENAME:
      case 'posix-rename@openssh.com':
        return workspace.rename(path(), path());
      case 'statvfs@openssh.com': {
        const { bsize, blocks, bfree, bavail, files, ffree } = this.tree.space();
        return [
          REPLY.EXTENDED,
          bsize,
          bsize,
          blocks,
          bfree,
          bavail,
          files,
          ffree,
          ffree,
          0n,
          0n,
          LONGEST_NAME,
        ];
      }
      case REQUEST.READLINK:
      case REQUEST.SYMLINK:
        return status(STATUS.UNSUPPORTED, 'The game has no links.');
      default:
        return status(STATUS.UNSUPPORTED, 'The game does not know this request.');
    }
  }
}
