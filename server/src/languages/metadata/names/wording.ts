import { escapeXml } from '../../../xml/embedded';
import type { Name } from './name';
import type { NameSite } from './sites';

const NOUNS: Partial<Record<string, string>> = {
  ApexClass: 'Apex class',
  ApexPage: 'Visualforce page',
  AuraDefinitionBundle: 'Aura component',
  ChildRelationship: 'child relationship',
  CustomApplication: 'app',
  CustomField: 'field',
  CustomLabel: 'custom label',
  CustomObject: 'object',
  CustomTab: 'tab',
  FlexiPage: 'Lightning page',
  FlowNode: 'element',
  FlowResource: 'resource',
  LightningComponentBundle: 'Lightning web component',
  PicklistLabel: 'value with the label',
  PicklistValue: 'value',
  WebLink: 'button or link',
  WorkflowAlert: 'email alert',
  WorkflowFieldUpdate: 'field update',
  WorkflowOutboundMessage: 'outbound message',
};

export function nounFor({ type, role }: Pick<Name, 'type' | 'role'>): string {
  if (role === 'lookup') return 'lookup';
  return NOUNS[type] ?? type.replace(/\B[A-Z]/g, ' $&').toLowerCase();
}

/** A layout's name, and a value in a record type or a business process, have their punctuation percent-encoded. */
export function asWritten({ element }: NameSite, name: string): string {
  const isEncoded = element.name === 'layout' || (element.name === 'fullName' && element.parent?.name === 'values');
  if (!isEncoded) return escapeXml(name);
  return name.replace(/[!-)+,./:-@[-^`{-~]/g, (mark) => `%${mark.charCodeAt(0).toString(16).toUpperCase()}`);
}
