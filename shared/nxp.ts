/** The bits of the UCODE G2iL and G2iM configuration word. Some exist only on the "+" models. */
export const NXP_CONFIG = {
  tamperFlag: 0x8000,
  externalSupply: 0x4000,
  invertOutput: 0x0800,
  transparentMode: 0x0400,
  transparentRaw: 0x0200,
  conditionalRangeCut: 0x0100,
  rangeCutOnShort: 0x0080,
  fullBackscatter: 0x0040,
  digitalOutput: 0x0020,
  rangeCut: 0x0010,
  protectUser: 0x0008,
  protectEpc: 0x0004,
  protectTid: 0x0002,
  eas: 0x0001,
} as const;

export const NXP_FACTORY_CONFIG = NXP_CONFIG.fullBackscatter;
