/** Objects and lightweight objects. */
import { LpcObject, LwObject } from '../../../runtime/object.ts';
import type { Action, Self } from '../../../runtime/object.ts';
import type { In, Kind, Out } from '../kind.ts';

function writeIdentity({ program, name }: Self, out: Out): void {
  out.item(program);
  out.item(name);
}

/** The slots beyond the program's are those of old code after a reload, which makes them again. */
function writeSelf(self: Self, out: Out): void {
  const { variables } = self;
  out.item(self.destructed);
  out.item(self.uid);
  out.item(self.euid);
  for (let slot = 0, count = self.program.variableCount; slot < count; slot++) out.item(variables[slot]);
}

function readSelf(self: Self, input: In): void {
  // It lives until the lambdas are built, whose code may hold its closures.
  if (input.item()) input.later(() => (self.destructed = true));
  self.uid = input.item();
  self.euid = input.item();
  const slots = input.programs.slotsOf(self.program);
  for (let index = 0; index < slots.length; index++) self.variables[slots[index]] = input.item();
}

function writeLists({ firstItem, actions }: LpcObject, out: Out): void {
  for (let item = firstItem; item; item = item.nextItem) out.item(item);
  out.item(undefined);
  for (let action = actions; action; action = action.next)
    for (const part of [action.verb, action.mode, action.handler, action.object, action.shadow])
      out.item(part);
  out.item(undefined);
}

function readInventory(place: LpcObject, input: In): void {
  for (let item, previous; (item = input.item<LpcObject | undefined>()); previous = item) {
    item.environment = place;
    item.previousItem = previous;
    if (previous) previous.nextItem = item;
    else place.firstItem = item;
  }
}

function readActions(living: LpcObject, input: In): void {
  for (let verb, previous; (verb = input.item<string | undefined>()) !== undefined;) {
    const action: Action = {
      verb,
      mode: input.item(),
      handler: input.item(),
      object: input.item(),
      shadow: input.item(),
      next: undefined,
      isRemoved: false,
    };
    if (previous) previous.next = action;
    else living.actions = action;
    previous = action;
  }
}

const object: Kind<LpcObject> = {
  tag: 52,
  classes: [LpcObject],
  writeHead: writeIdentity,
  readHead: (input) => new LpcObject(input.item(), input.item()),
  writeBody(node, out) {
    writeSelf(node, out);
    out.item(node.program.blueprint === node);
    out.item(node.flags);
    out.item(node.loadName);
    out.item(node.loadTime);
    out.item(node.cloneNumber);
    out.item(node.maker);
    out.item(node.lastUsed);
    out.item(node.isTouched);
    out.item(node.ticks);
    out.item(node.nextReset);
    out.item(node.due);
    out.item(node.shadowedBy);
    out.item(node.shadowing);
    writeLists(node, out);
  },
  readBody(node, input) {
    readSelf(node, input);
    if (input.item()) node.program.blueprint = node;
    node.flags = input.item();
    node.loadName = input.item();
    node.loadTime = input.item();
    node.cloneNumber = input.item();
    node.maker = input.item();
    node.lastUsed = input.item();
    node.isTouched = input.item();
    node.ticks = input.item();
    node.nextReset = input.item();
    node.due = input.item();
    node.shadowedBy = input.item();
    node.shadowing = input.item();
    readInventory(node, input);
    readActions(node, input);
  },
};

const lightweight: Kind<LwObject> = {
  tag: 53,
  classes: [LwObject],
  writeHead: writeIdentity,
  readHead: (input) => new LwObject(input.item(), input.item()),
  writeBody: writeSelf,
  readBody: readSelf,
};

export const OBJECT_KINDS: readonly Kind<object>[] = [object, lightweight];
