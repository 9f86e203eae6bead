import type { DEMO_FIELD_CALLS } from '../../../shared/ipc/demo-field';
import { DemoField } from '../../services/demo-field/demo-field';
import type { HandlersOf, ShellContext } from '../context';

export function demoFieldHandlers({ studio }: ShellContext): HandlersOf<typeof DEMO_FIELD_CALLS> {
  const fields = new WeakMap<object, DemoField>();
  const fieldOf = (readerId: string): DemoField => {
    const demo = studio.readers.get(readerId).builtInDemo;
    if (!fields.has(demo)) fields.set(demo, new DemoField(demo.device));
    return fields.get(demo)!;
  };
  return {
    'demoField.view': ({ readerId, chosenId }) => fieldOf(readerId).view(chosenId),
    'demoField.moveTag': ({ readerId, tagId, to }) => fieldOf(readerId).moveTag(tagId, to),
    'demoField.addTag': ({ readerId, tag, near }) => fieldOf(readerId).addTag(tag, near),
    'demoField.removeTag': ({ readerId, tagId }) => fieldOf(readerId).removeTag(tagId),
    'demoField.plugAntenna': ({ readerId, readPoint, isPluggedIn }) =>
      fieldOf(readerId).plugAntenna(readPoint, isPluggedIn),
    'demoField.pressButton': ({ readerId }) => studio.readers.get(readerId).builtInDemo.pressButton(),
    'demoField.setInput': ({ readerId, line, isHigh }) => fieldOf(readerId).setInput(line, isHigh),
    'demoField.reset': ({ readerId }) => fieldOf(readerId).reset(),
  };
}
