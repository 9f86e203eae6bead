import type { Scene } from '../field';
import { desk, tray } from './bench';
import { conveyor } from './conveyor';
import { dockDoor } from './dock-door';
import { roll } from './roll';
import type { SceneKit } from './scene-kit';
import { shelf, warehouse } from './stock';

export const SCENES: Readonly<Record<string, (kit: SceneKit) => Scene>> = {
  shelf,
  conveyor,
  'dock-door': dockDoor,
  desk,
  tray,
  roll,
  warehouse,
};
