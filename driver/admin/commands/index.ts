import type { Command } from '../command.ts';
import { backup } from './backup.ts';
import { driverInfo, shutdown, status, top } from './driver.ts';
import { evaluate, update } from './evaluation.ts';
import { errors, slow } from './faults.ts';
import { callOuts, heartBeats, inspect, objects, programs } from './objects.ts';
import { profile } from './profile.ts';
import { purge, quotas } from './quotas.ts';
import { broadcast, kick, users } from './users.ts';

/** In the order of the help. */
export const COMMANDS: readonly Command[] = [
  status,
  top,
  driverInfo,
  users,
  objects,
  programs,
  inspect,
  callOuts,
  heartBeats,
  quotas,
  errors,
  slow,
  profile,
  evaluate,
  update,
  purge,
  broadcast,
  kick,
  backup,
  shutdown,
];
