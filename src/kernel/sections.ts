/** A tree of sections, made from the names of its keys. */
import { sectionOf } from './key.js';

/** What stands directly in each section. The empty name is the root. */
export type Sections = Map<string, string[]>;

export const noSections = (): Sections => new Map([['', []]]);

/** Lists a name in its section, and a section that is new in the one above it. */
export function addToSection(sections: Sections, name: string, section = sectionOf(name)): void {
  if (sections.get(section)?.push(name)) return;
  sections.set(section, [name]);
  // A loop, since a name from a file can be nested deeper than the stack.
  for (let child = section; child !== ''; child = sectionOf(child)) {
    if (sections.get(sectionOf(child))?.push(child)) return;
    sections.set(sectionOf(child), [child]);
  }
}
