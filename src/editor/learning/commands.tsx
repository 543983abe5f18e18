import { Compass, GraduationCap } from 'lucide-react';
import { type Command, commandGroup } from '../commands/command.ts';
import { openExample } from '../documents/examples.ts';
import { currentModel } from '../store/model-store.ts';
import { showOverlay } from '../store/overlay.ts';
import { usePreferences } from '../store/preferences.ts';

export const showGallery: Command = {
  id: 'gallery',
  label: 'Lessons and examples…',
  menu: 'Lessons',
  icon: GraduationCap,
  async run() {
    const { Gallery } = await import('./gallery.tsx');
    showOverlay(<Gallery />);
  },
};

/** Past either end of the course, or from a model that is no lesson, this shows the gallery. */
async function turnLesson(by: number): Promise<void> {
  const { lessonNumbered } = await import('./catalogue.ts');
  const lesson = lessonNumbered((currentModel().lesson?.number ?? 0) + by);
  await (lesson ? openExample(lesson.file) : showGallery.run());
}

const turning = commandGroup({ menu: 'Lessons', section: 'turn' }, [
  { id: 'next-lesson', label: 'Next lesson', run: () => turnLesson(1) },
  {
    id: 'previous-lesson',
    label: 'Previous lesson',
    enabled: () => (currentModel().lesson?.number ?? 0) > 1,
    run: () => turnLesson(-1),
  },
]);

export const takeTour: Command = {
  id: 'tour',
  label: 'Take the tour',
  menu: 'Help',
  icon: Compass,
  async run() {
    const { Tour } = await import('./tour.tsx');
    usePreferences.setState({ offerTour: false });
    showOverlay(<Tour />);
  },
};

export const LEARNING_COMMANDS = [showGallery, ...turning, takeTour];
