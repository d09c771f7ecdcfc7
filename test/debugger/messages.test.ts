import fc from 'fast-check';
import { expect, test } from 'vitest';
import { splitMessage } from '../../driver/debugger/breakpoint.ts';

test.each([
  ['plain', ['plain']],
  ['{a} and {({ b })}!', ['', 'a', ' and ', '({ b })', '!']],
  [`{x + "}"} {'}'}`, ['', 'x + "}"', ' ', "'}'", '']],
  ['\\{a\\} {open', ['{a} {open']],
])("a logpoint's message %s is split", (message, parts) => {
  expect(splitMessage(message)).toEqual(parts);
});

test('splitting a message without backslashes loses nothing', () => {
  const message = fc.string({ unit: fc.constantFrom(...`{}"' a`) });
  const joined = (parts: string[]) => parts.map((part, index) => (index % 2 ? `{${part}}` : part)).join('');
  fc.assert(
    fc.property(message, (text) => joined(splitMessage(text)) === text),
    { seed: 1 },
  );
});
