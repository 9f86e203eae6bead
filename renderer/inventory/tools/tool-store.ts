import { create } from 'zustand';
import type { ListedTag } from '../list-store';

/** What stands in place of the list. */
export type Tool = { kind: 'finder'; tag: ListedTag; readerId?: string } | { kind: 'margin-test' };

export const useTool = create<{ tool?: Tool }>(() => ({}));

export function showTool(tool: Tool | undefined): void {
  useTool.setState({ tool });
}

export function closeFinder(): void {
  if (useTool.getState().tool?.kind === 'finder') showTool(undefined);
}
