import type { Kind } from '../kind.ts';
import { CLOSURE_KINDS } from './closures.ts';
import { CODE_KINDS } from './code.ts';
import { CONTAINER_KINDS } from './containers.ts';
import { OBJECT_KINDS } from './objects.ts';
import { REFERENCE_KINDS } from './references.ts';
import { TYPE_KINDS } from './types.ts';

export const KINDS: readonly Kind<object>[] = [
  ...CONTAINER_KINDS,
  ...TYPE_KINDS,
  ...REFERENCE_KINDS,
  ...OBJECT_KINDS,
  ...CODE_KINDS,
  ...CLOSURE_KINDS,
];
