import type { Bridge, CallName, EventName, Events, InputOf, OutputOf } from '../../shared/ipc';
import { ProblemError } from '../../shared/problem';

const bridge = (globalThis as unknown as { readpoint: Bridge }).readpoint;
const listeners = new Map<string, Set<(payload: never) => void>>();

bridge.onEvent((name, json) => {
  const payload = JSON.parse(json) as never;
  for (const listener of listeners.get(name) ?? []) listener(payload);
});

/** Asks the main process. Fails with a `ProblemError`. */
export async function call<Name extends CallName>(
  name: Name,
  ...[input]: undefined extends InputOf<Name> ? [input?: InputOf<Name>] : [input: InputOf<Name>]
): Promise<OutputOf<Name>> {
  const outcome = await bridge.call(name, input);
  if (!outcome.ok) throw new ProblemError(outcome.problem);
  return outcome.value as OutputOf<Name>;
}

/** Returns a function that unsubscribes. */
export function listen<Name extends EventName>(
  name: Name,
  listener: (payload: Events[Name]) => void,
): () => void {
  const set = listeners.get(name) ?? new Set();
  listeners.set(name, set.add(listener));
  return () => void set.delete(listener);
}
