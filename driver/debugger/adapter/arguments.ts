/** The arguments of a request, some of which a person has typed. Each accessor throws a CommandError for a wrong one. */
import { refuse } from '../../admin/console/command.ts';

interface Types {
  string: string;
  number: number;
  boolean: boolean;
}

export class Arguments {
  readonly all: Readonly<Record<string, unknown>>;

  /** Clients in some languages send null for what they leave out. */
  constructor(given: unknown) {
    this.all = Object.fromEntries(Object.entries(given ?? {}).filter(([, value]) => value !== null));
  }

  optional<Type extends keyof Types>(name: string, type: Type): Types[Type] | undefined {
    const value = this.all[name];
    if (value !== undefined && typeof value !== type) refuse(`"${name}" must be a ${type}.`);
    return value as Types[Type] | undefined;
  }

  required<Type extends keyof Types>(name: string, type: Type): Types[Type] {
    return this.optional(name, type) ?? refuse(`"${name}" is missing.`);
  }

  list(name: string): unknown[] {
    const value = this.all[name] ?? [];
    return Array.isArray(value) ? value : refuse(`"${name}" must be a list.`);
  }

  strings(name: string): string[] {
    return this.list(name).map((item) =>
      typeof item === 'string' ? item : refuse(`"${name}" must be a list of strings.`),
    );
  }
}
