import { examples } from 'virtual:examples';

export type Example = (typeof examples)[number];

/** In teaching order. */
export const LESSONS: readonly Example[] = examples
  .filter(({ lesson }) => lesson)
  .toSorted((a, b) => (a.lesson?.number ?? 0) - (b.lesson?.number ?? 0));

/** The lessons by topic, and then the other examples. */
export function shelves(): [topic: string, examples: Example[]][] {
  const byTopic = new Map<string, Example[]>();
  for (const example of [...LESSONS, ...examples.filter(({ lesson }) => !lesson)]) {
    const topic = example.lesson?.topic ?? 'More examples';
    byTopic.set(topic, [...(byTopic.get(topic) ?? []), example]);
  }
  return [...byTopic];
}

export function lessonNumbered(number: number): Example | undefined {
  return LESSONS.find(({ lesson }) => lesson?.number === number);
}
