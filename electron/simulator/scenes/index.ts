import type { Scene } from '../field';
import { desk, tray } from './bench';
import { roll } from './roll';
import type { SceneKit } from './scene-kit';
import { shelf, warehouse } from './stock';

export const SCENES: Readonly<Record<string, (kit: SceneKit) => Scene>> = {
  shelf,
  desk,
  tray,
  roll,
  warehouse,
};
