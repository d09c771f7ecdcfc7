/** What an area file says, in the same shape for all of its dialects. */

/** A fault in what is to be imported. Its message is complete. */
export class ImportError extends Error {}

export interface Place {
  readonly file: string;
  readonly line: number;
}

export interface Numbered extends Place {
  readonly vnum: number;
}

/** Bits, of which the files write the first 52 as A to Z and a to z. */
export type Flags = bigint;

export interface Extra {
  readonly keywords: string;
  readonly text: string;
}

export interface Exit extends Extra {
  readonly direction: number;
  readonly lock: number;
  readonly key: number;
  readonly to: number;
}

export interface Room extends Numbered {
  readonly name: string;
  readonly description: string;
  readonly flags: Flags;
  readonly sector: number;
  readonly exits: Exit[];
  readonly extras: Extra[];
  healthRate?: number;
  manaRate?: number;
  owner?: string;
}

export interface Described extends Numbered {
  readonly keywords: string;
  readonly short: string;
  /** The line that shows it in a room. */
  readonly scene: string;
}

export type FlagSet = 'act' | 'affect' | 'offence' | 'immune' | 'resistant' | 'vulnerable';

/** ROM links a program by its number, and Merc has its text in place or in a file. */
export interface Trigger {
  readonly kind: string;
  readonly argument: string;
  readonly program: number | string;
}

export interface Mobile extends Described {
  readonly description: string;
  readonly flags: Record<FlagSet, Flags>;
  /** Those of its race that it does not have. */
  readonly removed: Partial<Record<FlagSet, Flags>>;
  readonly alignment: number;
  readonly level: number;
  readonly sex: string;
  readonly wealth: number;
  readonly triggers: Trigger[];
  /** Merc has none of these: its mobiles are what their level makes them. */
  readonly body?: {
    readonly race: string;
    readonly group: number;
    /** The averages of its dice. */
    readonly health: number;
    readonly damage: number;
    readonly attack: string;
    readonly position: string;
    readonly size: string;
  };
}

export interface Item extends Described {
  readonly type: string;
  readonly extra: Flags;
  readonly wear: Flags;
  /** As they are written, since their meaning depends on the type. */
  readonly values: readonly string[];
  /** Merc has none, and takes it from the mobile that is loaded before. */
  readonly level?: number;
  readonly pounds: number;
  readonly cost: number;
  readonly applies: [location: number, amount: number][];
  readonly grants: [set: FlagSet, flags: Flags][];
  readonly extras: Extra[];
}

export interface Reset extends Place {
  readonly command: string;
  /** Without the first, which has no meaning. */
  readonly numbers: readonly number[];
}

export interface Shop {
  readonly keeper: number;
  readonly buys: readonly number[];
  readonly markup: number;
  readonly offer: number;
  readonly hours: readonly [number, number];
}

export interface Help extends Extra {
  readonly level: number;
}

export interface Social {
  readonly verb: string;
  readonly lines: readonly string[];
}

export interface Program extends Numbered {
  readonly text: string;
}

export interface Area {
  readonly file: string;
  title: string;
  credits: string;
  builders: string;
  readonly rooms: Room[];
  readonly mobiles: Mobile[];
  readonly items: Item[];
  readonly resets: Reset[];
  readonly shops: Shop[];
  readonly specials: [mobile: number, name: string][];
  readonly helps: Help[];
  readonly socials: Social[];
  readonly programs: Program[];
  /** Merc's links from a mobile to a file of programs. */
  readonly programFiles: (Numbered & { readonly name: string })[];
  /** Fields of derived games that were passed over. */
  readonly passedOver: string[];
}
