import type { CommandName, ReplyOf, RequestOf } from '../../driver/protocol/commands';
import type { Device } from '../device';

/** Returns the reply's values, or throws a Refusal. */
export type Handler<Name extends CommandName> = (
  device: Device,
  request: RequestOf<Name>,
) => keyof ReplyOf<Name> extends never ? unknown : ReplyOf<Name>;

export type Handlers = { [Name in CommandName]?: Handler<Name> };
