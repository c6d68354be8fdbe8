// A page pack is JSON: page records, each with its XML cut up over as many as five fields.
import type { Finding, Fix } from '../../base/finding';
import { jsonString, properties, property, readJson, type JsonNode, type JsonString } from '../../base/json';
import { slice, span, type Span } from '../../base/span';
import { shortened } from '../../base/words';
import type { ClassifiedFile } from '../../metadata/classify';
import { SourceFile } from '../../workspace/sourceFile';
import { Document } from '../document';
import type { Language } from '../language';
import { checkPageDocument, skuidPageLanguage } from './language';
import { adoptMaster } from './pageOf';

const LAYOUT_FIELDS = ['', '2', '3', '4', '5'].map((number) => `skuid__Layout${number}__c`);
const BEGINS_AS_JSON = /^\s*[[{]/;
const RECORD_KEY = /"skuid__Layout__c"\s*:\s*"/;
const ESCAPE = /\\(u[\da-fA-F]{4}|.)/g;

/** One page's XML, with a map to where it stands in the JSON. */
class PackedPage {
  readonly document: Document;
  private readonly layouts: JsonString[];

  constructor(
    private readonly pack: Document,
    readonly record: JsonNode,
  ) {
    this.layouts = LAYOUT_FIELDS.flatMap((name) => jsonString(property(record, name)) ?? []);
    const source = new SourceFile(this.layouts.map(({ value }) => value).join(''));
    this.document = new Document(pack.environment, pack.file, source, skuidPageLanguage);
  }

  field(name: string, holder: JsonNode | undefined = this.record): string | undefined {
    return jsonString(property(holder, name))?.value;
  }

  isChildOf(master: PackedPage): boolean {
    const related = property(this.record, 'skuid__MasterPage__r');
    const uniqueId = related && this.field('skuid__UniqueId__c', related);
    if (uniqueId) return uniqueId === master.field('skuid__UniqueId__c');
    const id = this.field('skuid__MasterPage__c');
    return id !== undefined && id === master.field('Id');
  }

  private offsetIn({ span: whole }: JsonString, offset: number): number {
    let longer = 0;
    for (const { index, 0: escape } of slice(this.pack.text, whole).matchAll(ESCAPE)) {
      if (index - longer >= offset) break;
      longer += escape.length - 1;
    }
    return whole.start + offset + longer;
  }

  /** A stretch that runs on into the next field is cut short. */
  private inPack({ start, end }: Span): Span & { isWhole: boolean } {
    let before = 0;
    let layout = this.layouts[0];
    for (const next of this.layouts.slice(1)) {
      if (start < before + layout.value.length || next.value === '') break;
      before += layout.value.length;
      layout = next;
    }
    const last = Math.min(end - before, layout.value.length);
    const at = span(this.offsetIn(layout, start - before), this.offsetIn(layout, last));
    return { ...at, isWhole: last === end - before };
  }

  private fixInPack({ title, edits }: Fix): Fix[] {
    const moved = edits.map((edit) => ({ span: this.inPack(edit.span), text: JSON.stringify(edit.text).slice(1, -1) }));
    return moved.every((edit) => edit.span.isWhole) ? [{ title, edits: moved }] : [];
  }

  findingInPack(found: Finding): Finding {
    const { start, end } = this.inPack(found.span);
    const line = this.document.lines.positionAt(found.span.start).line + 1;
    return {
      ...found,
      span: span(start, end),
      message: `In the page ${shortened(this.field('Name') ?? '?', 60)}, line ${line}: ${found.message}`,
      fixes: found.fixes.flatMap((fix) => this.fixInPack(fix)),
    };
  }
}

/** A list of records may stand under a module's name, or in a query's result. */
function recordsIn(node: JsonNode): JsonNode[] {
  if (jsonString(property(node, LAYOUT_FIELDS[0]))?.value) return [node];
  const children = node.type === 'array' ? (node.children ?? []) : properties(node).map(({ value }) => value);
  return children.flatMap(recordsIn);
}

function check(pack: Document): Finding[] {
  const { root, findings } = readJson(pack.text, 'skuid/page-pack');
  if (!root || findings.length > 0) return findings;
  const pages = recordsIn(root).map((record) => new PackedPage(pack, record));
  for (const page of pages) adoptMaster(page.document, pages.find((master) => page.isChildOf(master))?.document);
  return pages.flatMap((page) => checkPageDocument(page.document).map((found) => page.findingInPack(found)));
}

/** JSON deep in a bundle is not read, since an org has thousands of such files. */
function mayBePagePack({ kind, isContent, component, name }: ClassifiedFile): boolean {
  const isWholeResource = component?.type.name === 'StaticResource' && component.name === name;
  return (kind === 'json' || kind === 'other') && (isWholeResource || (!isContent && !component));
}

export const pagePackLanguage: Language = {
  id: 'pagePack',
  matches(file, { files }) {
    const text = (mayBePagePack(file) && files.tryRead(file.path)) || '';
    return BEGINS_AS_JSON.test(text) && RECORD_KEY.test(text);
  },
  isCode: true,
  check,
};
