import type { z } from 'zod';
import type { EventName, Events } from '../../shared/ipc';
import type { Calls } from '../../shared/ipc/define';
import type { Studio } from '../services/studio';
import type { FileDialogs } from './file-dialogs';
import type { MainWindow } from './main-window';

/** What the handlers of each feature are given. */
export interface ShellContext {
  studio: Studio;
  window: MainWindow;
  files: FileDialogs;
  emit: <Name extends EventName>(name: Name, payload: Events[Name]) => void;
}

/** Handlers get validated input, and fail by throwing a `ProblemError`. */
export type HandlersOf<Group extends Calls> = {
  [Name in keyof Group]: (
    input: z.output<Group[Name]['input']>,
  ) => Group[Name]['output'] | Promise<Group[Name]['output']>;
};
