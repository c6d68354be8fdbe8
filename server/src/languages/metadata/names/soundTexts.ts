import { remember } from '../../../base/collections';
import type { ReferenceRow } from '../../../metadata/references';
import { pacer } from '../../../workspace/pacing';
import type { Project } from '../../../workspace/project';
import { isRecording } from '../../../workspace/queries';

/** The texts that were looked up and found sound. An org's 200 profiles all name the same 20,000 fields. */
export class SoundTexts {
  private readonly byReference = new Map<ReferenceRow, Map<string | undefined, Set<string>>>();
  private last: { reference: ReferenceRow; owner: string | undefined; texts: Set<string> } | undefined;

  constructor(readonly revision: number) {}

  of(reference: ReferenceRow, owner: string | undefined): Set<string> {
    if (this.last?.reference !== reference || this.last.owner !== owner) {
      const byOwner = remember(this.byReference, reference, () => new Map<string | undefined, Set<string>>());
      this.last = { reference, owner, texts: remember(byOwner, owner, () => new Set<string>()) };
    }
    return this.last.texts;
  }
}

const byProject = new WeakMap<Project, SoundTexts>();

/** They last until anything changes. A query gets none, since it must record what each lookup reads. */
export function soundTextsOf(project: Project): SoundTexts | undefined {
  if (isRecording()) return undefined;
  if (byProject.get(project)?.revision !== pacer.revision) byProject.set(project, new SoundTexts(pacer.revision));
  return byProject.get(project);
}
