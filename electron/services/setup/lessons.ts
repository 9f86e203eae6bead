import { featureOf, type Feature, type Lessons } from '../../../shared/setup/capabilities';
import type { ChangeResult } from '../../../shared/setup/state';

/** Whether a channel or a number is refused depends on other settings, so only these are remembered by value. */
const FIXED_CHOICES: readonly Feature[] = ['regulation', 'protocol', 'linkProfile'];

export function withLack(lessons: Lessons, feature: Feature): Lessons {
  return { ...lessons, lacks: [...new Set([...lessons.lacks, feature])] };
}

/** Drops what was learnt of a feature, and overrules its model's hint. */
export function withNewTry(lessons: Lessons, feature: Feature): Lessons {
  return {
    ...lessons,
    lacks: lessons.lacks.filter((lacking) => lacking !== feature),
    toTry: [...new Set([...lessons.toTry, feature])],
  };
}

/** Only a refusal that lasted teaches. One for want of a login says nothing of what the reader can do. */
export function withLessonOf(lessons: Lessons, { key, before, wanted, problem }: ChangeResult): Lessons {
  if (!problem || wanted === undefined) return lessons;
  const feature = featureOf(key);
  if (problem.code === 'unsupported') return withLack(lessons, feature);
  if (problem.code === 'power-out-of-range') {
    return Number(wanted) > Number(before)
      ? { ...lessons, tooHighMw: Math.min(Number(wanted), lessons.tooHighMw ?? Infinity) }
      : { ...lessons, tooLowMw: Math.max(Number(wanted), lessons.tooLowMw ?? 0) };
  }
  if (!FIXED_CHOICES.includes(feature) || !['bad-parameter', 'bad-protocol'].includes(problem.code))
    return lessons;
  const refused = [...(lessons.refusedValues[feature] ?? []), wanted];
  return { ...lessons, refusedValues: { ...lessons.refusedValues, [feature]: refused } };
}
