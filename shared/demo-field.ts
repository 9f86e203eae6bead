// The demo reader's world, as the presenter's map shows it. Lengths are metres, seen from above.

import type { Hex } from './hex';
import type { ReadPoint } from './reader-terms';

export interface Place {
  x: number;
  y: number;
}

export interface Area {
  left: number;
  right: number;
  bottom: number;
  top: number;
}

export interface FloorPlan {
  view: Area;
  /** Where the map opens, if the whole view would make tags too small to grasp. */
  closeUp?: Area;
  /** Shelves, belts and the like. They are only drawn, and do not affect the radio. */
  furniture: Area[];
}

export interface MapAntenna extends Place {
  readPoint: ReadPoint;
  powerMw: number;
  isPluggedIn: boolean;
  /** The outline within which the chosen tag, or else a typical one, has power to answer. */
  reach: Place[];
}

export interface MapTag extends Place {
  id: number;
  /** The antenna that reaches it best, if any does. */
  readPoint?: ReadPoint;
}

export interface FieldView {
  plan: FloorPlan;
  antennas: MapAntenna[];
  tags: MapTag[];
  /** All the scene's tags, where they are too many to draw. */
  sampledFrom?: number;
  chosen?: { id: number; epc: Hex; product?: string; chip?: string };
  inputs: { line: number; isHigh: boolean }[];
  hasButton: boolean;
  /** What a new tag can be. */
  products: string[];
  chips: string[];
}

export const FIELD_EDGE_METRES = 100;
/** What the chip used for a given EPC holds. */
export const MAX_NEW_EPC_DIGITS = 32;
