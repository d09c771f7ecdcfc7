/** The efuns' own manual and the reference, for a mudlib's `man`. */
import { wrap } from '../manual/plain-text.ts';
import { sectionsOn } from '../manual/topics.ts';
import { Efun } from '../runtime/efun.ts';
import type { EfunDeclaration } from '../runtime/efun.ts';
import { missingEfunAdvice } from '../runtime/optional-efuns.ts';
import { raise } from '../values/error.ts';
import { chargeSize } from '../values/meter.ts';
import type { Value } from '../values/value.ts';
import type { World } from '../world/world.ts';
import { testEfunsForChecking } from './testing.ts';

const NARROWEST = 10;
/** For reading the reference's files. */
const TICKS_PER_LOOK_UP = 5000;

const tidy = (text: string): string => text.replace(/\s+/g, ' ');

/** A served game lacks these, but its wizards write the tests. */
function testEfun(name: string): Efun | undefined {
  const declarations = testEfunsForChecking({ config: { isDryRun: true } });
  const declaration = declarations.find(({ signature }) => signature.includes(`${name}(`));
  const efun = declaration && new Efun(declaration);
  return efun?.name === name ? efun : undefined;
}

export function manualEfuns({ efuns }: World): EfunDeclaration[] {
  function manual(name: string, width: number): Value[] | undefined {
    if (width < NARROWEST) raise(`Bad arg 2 to efun_manual(): the width must be at least ${NARROWEST}.`);
    chargeSize(name.length);
    const efun = efuns.get(name) ?? testEfun(name);
    const sections = sectionsOn(name, efun !== undefined, width);
    const advice = missingEfunAdvice(name);
    if (efun) sections.unshift({ heading: tidy(efun.synopsis), text: tidy(efun.declaration.doc) });
    else if (advice) sections.push({ heading: `${name}()`, text: wrap(`Not available: ${advice}.`, width) });
    if (!sections.length) return undefined;
    const texts = sections.map(({ heading, text }, index) =>
      index && heading ? `${heading}\n${text}` : text,
    );
    return [sections[0].heading ?? name, texts.join('\n\n'), efun?.declaration.privilege ?? 0];
  }

  return [
    {
      signature: 'string *efun_names()',
      isAddition: true,
      doc: 'The names of all efuns, sorted.',
      run: () => [...efuns.keys()].sort(),
    },
    {
      signature: 'string *efun_manual(string name, number width = 79)',
      isAddition: true,
      cost: TICKS_PER_LOOK_UP,
      doc: 'Gives ({ heading, text, privilege }) for an efun or any other topic of the reference, or 0 if there is none. The topic "reference" leads to the others. An efun\'s heading is its synopsis, and the first line of its text is its whole description; all other prose is wrapped to `width`. The privilege is what it may ask privilege_violation() about, or 0.',
      run: manual,
    },
  ];
}
