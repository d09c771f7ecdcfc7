/** The users in a snapshot. Each comes back on its line, or else as one whose client has left. */
import type { SavedConnection } from '../../net/connection.ts';
import type { LpcObject } from '../../runtime/object.ts';
import { findEncoding, UTF8 } from '../../values/encoding.ts';
import type { Encoding } from '../../values/encoding.ts';
import type { Commands } from '../commands/commands.ts';
import type { HostNames } from '../outside/host-names.ts';
import { Editor } from './ed/editor.ts';
import type { EditorNeeds, SavedEditor } from './ed/editor.ts';
import { InputTo } from './input-stack.ts';
import type { SavedInputTo } from './input-stack.ts';
import type { SavedNegotiator } from './negotiator.ts';
import type { SavedPrompter } from './prompter.ts';
import type { User } from './user.ts';
import type { Users } from './users.ts';

type Settings = Pick<
  User,
  'state' | 'prompt' | 'maxCommands' | 'socketBufferSize' | 'lastInput' | 'hostName'
>;

interface SavedUser extends Pick<User, 'object' | 'slot' | 'snooper'> {
  readonly settings: Settings;
  readonly peerName: string;
  readonly modifier: LpcObject | undefined;
  readonly connection: SavedConnection;
  readonly negotiator: SavedNegotiator;
  readonly prompter: SavedPrompter;
  readonly inputs: (SavedInputTo | SavedEditor)[];
}

interface State {
  readonly users: SavedUser[];
  readonly defaults: { encoding: string; maxWriteBuffer: number | undefined; protocols: number };
  readonly traffic: Users['stats'];
}

export interface SavedUsersNeeds extends EditorNeeds {
  readonly config: EditorNeeds['config'] & { readonly net: { readonly maxWriteBuffer: number } };
  readonly commands: Pick<Commands, 'modifierOf' | 'setModifier'>;
  readonly hostNames: Pick<HostNames, 'nameOf' | 'setName'>;
  readonly users: Pick<Users, 'connected' | 'defaults' | 'network' | 'seat' | 'snoops' | 'stats'>;
}

function encodingNamed(name: string): Encoding {
  return findEncoding(name) ?? UTF8;
}

export class SavedUsers {
  constructor(private readonly needs: SavedUsersNeeds) {}

  get isBusy(): boolean {
    return this.needs.users.connected().some((user) => user.isHandshaking);
  }

  saveState(): State {
    const { config, users } = this.needs;
    const { encoding, maxWriteBuffer, protocols } = users.defaults;
    return {
      users: users.connected().map((user) => this.save(user)),
      defaults: {
        encoding: encoding.name,
        // Unless the mudlib has set it, the next driver's option counts.
        maxWriteBuffer: maxWriteBuffer === config.net.maxWriteBuffer ? undefined : maxWriteBuffer,
        protocols,
      },
      traffic: users.stats,
    };
  }

  restoreState({ users: saved, defaults, traffic }: State): void {
    const { users } = this.needs;
    users.defaults.encoding = encodingNamed(defaults.encoding);
    users.defaults.maxWriteBuffer = defaults.maxWriteBuffer ?? users.defaults.maxWriteBuffer;
    users.defaults.protocols = defaults.protocols;
    Object.assign(users.stats, traffic);
    for (const user of saved) this.restore(user);
  }

  resume(): void {
    for (const { connection } of this.needs.users.connected()) connection.resume();
  }

  private save(user: User): SavedUser {
    const { commands, hostNames } = this.needs;
    const { object, connection, state, prompt, maxCommands, socketBufferSize, lastInput, hostName } = user;
    return {
      object,
      slot: user.slot,
      snooper: user.snooper,
      settings: { state, prompt, maxCommands, socketBufferSize, lastInput, hostName },
      peerName: hostNames.nameOf(connection.peer),
      modifier: commands.modifierOf(object),
      connection: connection.saveState(),
      negotiator: user.negotiator.saveState(),
      prompter: user.prompter.saveState(),
      inputs: user.inputs.handlers.map((handler) => handler.saveState() as SavedInputTo | SavedEditor),
    };
  }

  private restore(saved: SavedUser): void {
    const { commands, hostNames, users } = this.needs;
    const { object, connection, peerName, snooper } = saved;
    const user = users.seat(object, saved.slot, users.network.revive(connection), connection.peer);
    Object.assign(user, saved.settings);
    user.connection.restoreState(connection, encodingNamed);
    user.negotiator.restoreState(saved.negotiator);
    user.prompter.restoreState(saved.prompter);
    for (const input of saved.inputs)
      user.inputs.handlers.push(
        input.kind === 'ed' ? Editor.restored(this.needs, user, input) : InputTo.restored(input),
      );
    if (peerName !== connection.peer.address) hostNames.setName(connection.peer, peerName);
    commands.setModifier(object, saved.modifier);
    if (snooper) users.snoops.start(snooper, user);
  }
}
