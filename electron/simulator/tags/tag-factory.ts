import { hexNumber, toHex, type Hex } from '../../../shared/hex';
import type { Random } from '../random';
import { Gen2Tag, type Gen2Spec } from './gen2-tag';
import { Higgs3, Monza4Qt, SecureTag, Ucode8 } from './maker-chips';
import { NxpTag } from './nxp-tag';
import { Sl900aTag } from './sl900a-tag';

interface Recipe {
  /** The TID up to its serial number. */
  tidStart: Hex;
  serialBytes: number;
  /** What follows the serial number in the TID bank. */
  tidEnd?: Hex;
  blockWords?: number;
  Tag: new (spec: Gen2Spec) => Gen2Tag;
}

const RECIPES = {
  'Monza 4QT': { tidStart: 'E28011052000', serialBytes: 6, blockWords: 8, Tag: Monza4Qt },
  'Monza R6': { tidStart: 'E28011602000', serialBytes: 6, Tag: Gen2Tag },
  'Monza X-2K': { tidStart: 'E28011402000', serialBytes: 6, blockWords: 32, Tag: Gen2Tag },
  M730: { tidStart: 'E28011912000', serialBytes: 6, Tag: Gen2Tag },
  'UCODE G2XM': { tidStart: 'E2006003', serialBytes: 4, Tag: NxpTag },
  'UCODE G2iM': { tidStart: 'E200680A0000', serialBytes: 6, tidEnd: '0'.repeat(28), Tag: NxpTag },
  'UCODE 8': { tidStart: 'E28068942000', serialBytes: 6, Tag: Ucode8 },
  'UCODE DNA': { tidStart: 'E2C068922000', serialBytes: 6, Tag: SecureTag },
  'Higgs-3': { tidStart: 'E2003412', serialBytes: 8, blockWords: 4, Tag: Higgs3 },
  SL900A: { tidStart: 'E036', serialBytes: 8, Tag: Sl900aTag },
  /** A made-up model that is in no table and has no serial number. */
  Unlisted: { tidStart: 'E2001FFF', serialBytes: 0, Tag: Gen2Tag },
} as const satisfies Record<string, Recipe>;

export type DemoChip = keyof typeof RECIPES;

/** Makes Gen2 tags whose TIDs are all different. */
export class TagFactory {
  private made = 0;

  constructor(private readonly random: Random) {}

  make<Name extends DemoChip>(chip: Name, epc: Hex): InstanceType<(typeof RECIPES)[Name]['Tag']> {
    const { tidStart, serialBytes, tidEnd = '', blockWords, Tag }: Recipe = RECIPES[chip];
    // An odd multiplier scatters the counter and never repeats.
    const unique = hexNumber(Math.imul(++this.made, 0x9e3779b1) >>> 0, 8);
    const serial = serialBytes > 0 ? toHex(this.random.bytes(serialBytes - 4)) + unique : '';
    const tag = new Tag({ tid: tidStart + serial + tidEnd, epc, blockWords });
    tag.fadePhase = this.random.between(0, 2 * Math.PI);
    return tag as InstanceType<(typeof RECIPES)[Name]['Tag']>;
  }

  /** Another tag of the same model, lying in the same place. */
  makeLike(original: Gen2Tag, epc: Hex): Gen2Tag {
    const model = (Object.keys(RECIPES) as DemoChip[]).find((name) =>
      original.tidHex.startsWith(RECIPES[name].tidStart),
    );
    const twin: Gen2Tag = this.make(model ?? 'Monza 4QT', epc);
    twin.position = { ...original.position };
    return twin;
  }
}
