import type { Finding } from '../base/finding';
import { InputError } from '../base/inputError';
import type { ClassifiedFile } from '../metadata/classify';
import type { Circumstances } from '../preview/boundFormula';
import type { PreviewOptions } from '../protocol';
import { requireInstant } from '../time/instant';
import { requireZone, type Zone } from '../time/zone';
import type { Files } from '../workspace/files';
import { Graph } from '../workspace/graph';
import { Input } from '../workspace/queries';
import { Rounds } from '../workspace/rounds';
import { SourceFile } from '../workspace/sourceFile';
import type { Workspace } from '../workspace/workspace';
import { Document } from './document';
import type { Language } from './language';
import type { FormulaUser } from './manifest/destructive';
import { Witnesses } from './metadata/names/wholeness';
import type { ManifestNames } from './pack/manifest';
import { Packs } from './pack/packs';

/** What a front end knows of the user and the machine. The project file wins over all but the flags. */
export interface Preferences {
  clock(): number;
  /** Never empty. */
  zones: string[];
  userZone?: string;
  manifestNames?: Partial<ManifestNames>;
  manifestFlags?: Partial<ManifestNames>;
  /** Set where every manifest is known, or likely, to be for a deploy. */
  deployIntent?: 'stated' | 'likely';
  /** Set by a client that has Metasmith's commands: the link that previews a formula. */
  previewLink?: (path: string, key: string) => string;
}

/** A formula of a file, by its key. */
export interface FormulaOrigin {
  path: string;
  key: string;
}

const MOST_COUNTED_FIELDS = 20;

/** All that a language can see: the workspace, the preferences, and the other languages' documents. */
export class Environment {
  readonly files: Files;
  readonly preferences: Input<Preferences>;
  readonly packs = new Packs(this);
  readonly witnesses = new Witnesses(this);
  readonly formulaChecks = new Rounds<Finding[]>();
  readonly soundParts = new Rounds<boolean>();
  readonly destroyedFieldUsers = new Rounds<FormulaUser[]>();
  readonly useCounts = new Rounds<number>(MOST_COUNTED_FIELDS);
  readonly graph: Graph;
  /** For each formula that is open in a tab of its own, where it came from. A tab's path never has another origin. */
  readonly drafts = new Map<string, FormulaOrigin>();

  constructor(
    readonly workspace: Workspace,
    private readonly languages: readonly Language[],
    preferences: Preferences,
  ) {
    this.files = workspace.files;
    this.graph = new Graph(this.files);
    this.preferences = new Input(preferences);
  }

  languageOf(file: ClassifiedFile): Language | undefined {
    return this.languages.find((language) => language.matches(file, this));
  }

  /** Throws an InputError if the file cannot be read. */
  document(path: string): Document {
    const project = this.workspace.projectOf(path);
    const file = project.classify(path);
    return new Document(this, file, project.sourceOf(file), this.languageOf(file));
  }

  tryDocument(path: string): Document | undefined {
    try {
      return this.document(path);
    } catch (error) {
      if (error instanceof InputError) return undefined;
      throw error;
    }
  }

  /** For showing findings against a text that is not the workspace's, or against none. */
  documentWith(path: string, text: string): Document {
    return new Document(this, this.workspace.classify(path), new SourceFile(text), undefined);
  }

  zonesFor(path: string, asked: readonly string[] = []): Zone[] {
    const lists = [asked, this.workspace.settingsOf(path).zones];
    const ids = lists.find((list) => list.length > 0) ?? this.preferences.get().zones;
    return [...new Set(ids.map(requireZone))];
  }

  userZoneFor(path: string, asked?: string): Zone | undefined {
    const id = asked || this.workspace.settingsOf(path).userZone || this.preferences.get().userZone;
    return id ? requireZone(id) : undefined;
  }

  /** The running user's zone, or else the first one to preview in. */
  likelyUserZone(path: string): Zone {
    return this.userZoneFor(path) ?? this.zonesFor(path)[0];
  }

  now(asked?: string): number {
    return asked ? requireInstant(asked) : this.preferences.get().clock();
  }

  circumstances(path: string, { now, userZone, set = {} }: PreviewOptions): Circumstances {
    return { now: this.now(now), userZone: this.userZoneFor(path, userZone), set };
  }
}
