// Which object a variable of Visualforce or Aura holds.
import { dirname, join } from 'node:path';
import { remember } from '../../base/collections';
import { fileName } from '../../base/paths';
import { sameName } from '../../base/words';
import type { Document } from '../document';
import { declarationsOf } from '../uses/declarations';
import { isObjectName, type HeadReader } from './dottedName';

export function attributeOf(tag: string, name: string): string | undefined {
  return new RegExp(String.raw`\b${name}\s*=\s*["']([^"']*)`, 'i').exec(tag)?.[1];
}

/** `Visit__c` for itself, `Visit__c[]` and `List<Visit__c>`. */
function elementType(type: string): string {
  return /(\w+)\W*$/.exec(type.replaceAll('&gt;', '>'))?.[1] ?? '';
}

class MarkupVariables {
  private readonly objects = new Map<string, string | undefined>();

  constructor(
    private readonly document: Document,
    private readonly markup: string,
  ) {}

  private tagsWith(attribute: string, value: string): string[] {
    const tags = this.markup.match(/<\w+:\w+\b(?:"[^"]*"|'[^']*'|[^>"'])*>/g) ?? [];
    return tags.filter((tag) => sameName(attributeOf(tag, attribute) ?? '', value));
  }

  /** The types of a property or a getter of that name in the page's controller and extensions. */
  private typesInController(name: string): string[] {
    const { project, environment } = this.document;
    const classes = ['controller', 'extensions'].flatMap(
      (attribute) => attributeOf(this.markup, attribute)?.split(',') ?? [],
    );
    const member = new RegExp(String.raw`([\w<>\[\]. ]+?)\s+(?:${name}\s*\{|get${name}\s*\(\s*\)\s*\{)`, 'gi');
    return classes
      .flatMap((owner) => declarationsOf(project, { type: 'ApexClass', name: owner.trim() }))
      .flatMap(({ path }) => [...(environment.files.tryRead(path.replace(/-meta\.xml$/, '')) ?? '').matchAll(member)])
      .map(([, type]) => type);
  }

  private typesOf(name: string): (string | undefined)[] {
    const loops = this.tagsWith('var', name);
    if (loops.length > 0) {
      const lists = loops.map((tag) => attributeOf(tag, '(?:value|items)') ?? '');
      return lists.map((list) => this.objectOf(/^\{!\s*(?:v\.)?(\w+)\s*\}$/.exec(list)?.[1] ?? ''));
    }
    const controller = attributeOf(this.markup, 'standardController');
    if (controller && sameName(controller, name)) return [controller];
    if (/^(relatedTo|recipient)$/i.test(name)) return [attributeOf(this.markup, `${name}Type`)];
    const attributes = this.tagsWith('name', name).filter((tag) => /^<\w+:attribute\b/i.test(tag));
    return attributes.length > 0 ? attributes.map((tag) => attributeOf(tag, 'type')) : this.typesInController(name);
  }

  /** Of a record, or of a list's records. Undefined unless all its declarations agree. */
  objectOf(name: string): string | undefined {
    if (!/^\w+$/.test(name) || this.objects.has(name)) return this.objects.get(name);
    // A loop may run over its own variable.
    this.objects.set(name, undefined);
    const [first = '', ...others] = this.typesOf(name).map((type) => elementType(type ?? ''));
    const isKnown = isObjectName(this.document.project, first) && others.every((other) => sameName(other, first));
    this.objects.set(name, isKnown ? first : undefined);
    return this.objects.get(name);
  }
}

/** A script of an Aura component sees the attributes that the component's markup declares. */
function markupOf({ file, path, text, environment }: Document): string {
  if (file.kind !== 'script') return text;
  if (file.component?.type.name !== 'AuraDefinitionBundle') return '';
  return environment.files.tryRead(join(dirname(path), `${fileName(dirname(path))}.cmp`)) ?? '';
}

const byDocument = new WeakMap<Document, MarkupVariables>();

export function headReaderOf(document: Document): HeadReader {
  return (segments) => {
    const steps = segments[0].text === 'v' ? 2 : 1;
    if (segments.length <= steps || (document.file.kind === 'script' && steps === 1)) return undefined;
    const variables = remember(byDocument, document, () => new MarkupVariables(document, markupOf(document)));
    const object = variables.objectOf(segments[steps - 1].text);
    return object === undefined ? undefined : { object, steps };
  };
}
