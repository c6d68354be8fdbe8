import type { LineIndex } from '../base/lines';
import { span, touches, type Span } from '../base/span';
import { analyse, type Analysis } from '../formula/analysis';
import type { FormulaSite } from '../formula/site';
import type { ClassifiedFile } from '../metadata/classify';
import type { Range } from '../protocol';
import type { ObjectModel } from '../workspace/objectModel';
import type { Project } from '../workspace/project';
import { objectsSeenFrom } from '../workspace/scopes/hostScopes';
import type { SourceFile } from '../workspace/sourceFile';
import type { XmlDocument } from '../xml/reader';
import type { Environment } from './environment';
import type { Language } from './language';

/** A formula of a document, analysed when first needed. */
export class Formula {
  private analysed: Analysis | undefined;

  /** `key` is its name, numbered if an earlier formula of the file has the same. */
  constructor(
    readonly site: FormulaSite,
    readonly key: string,
  ) {}

  get analysis(): Analysis {
    this.analysed ??= analyse(this.site.source.text, this.site.context);
    return this.analysed;
  }

  get isEmpty(): boolean {
    return this.site.source.text.trim() === '';
  }
}

/**
 * One version of one file, read as what it is. It remembers things that depend on other files, so it lasts for one
 * request or one query; the parsed text in `source` outlasts it.
 */
export class Document {
  readonly path: string;
  readonly text: string;
  /** The file whose project and settings apply: for a formula in a tab of its own, the file that it came from. */
  readonly home: string;
  private knownProject: Project | undefined;
  private knownFormulas: Formula[] | undefined;

  constructor(
    readonly environment: Environment,
    readonly file: ClassifiedFile,
    readonly source: SourceFile,
    readonly language: Language | undefined,
  ) {
    this.path = file.path;
    this.text = source.text;
    this.home = environment.drafts.get(file.path)?.path ?? file.path;
  }

  get project(): Project {
    this.knownProject ??= this.environment.workspace.projectOf(this.home);
    return this.knownProject;
  }

  get isOpen(): boolean {
    return this.source.version !== undefined;
  }

  get objects(): ObjectModel {
    return objectsSeenFrom(this.project, this.home);
  }

  get xml(): XmlDocument | undefined {
    return this.language?.isXml ? this.source.xml : undefined;
  }

  get lines(): LineIndex {
    return this.source.lines;
  }

  get formulas(): Formula[] {
    this.knownFormulas ??= withKeys(this.language?.formulas?.(this) ?? []);
    return this.knownFormulas;
  }

  formulaAt(offset: number): Formula | undefined {
    return this.formulas.find(({ site }) => touches(site.source.span, offset));
  }

  rangeOf({ start, end }: Span): Range {
    return { start: this.lines.positionAt(start), end: this.lines.positionAt(end) };
  }

  spanOf({ start, end }: Range): Span {
    return span(this.lines.offsetAt(start), this.lines.offsetAt(end));
  }
}

function withKeys(sites: FormulaSite[]): Formula[] {
  if (sites.length === 0) return [];
  const counts = new Map<string, number>();
  return sites.map((site) => {
    const count = (counts.get(site.name) ?? 0) + 1;
    counts.set(site.name, count);
    return new Formula(site, count > 1 ? `${site.name}#${count}` : site.name);
  });
}
