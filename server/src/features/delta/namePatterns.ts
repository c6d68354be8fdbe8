/** How code, markup and formulas name a component other than a field. The first group has one name, or several between commas. */
export interface NamePattern {
  pattern: RegExp;
  /** The name is that of whichever of these the project has. */
  types: string[];
}

const LIGHTNING = ['LightningComponentBundle', 'AuraDefinitionBundle'];

export const NAME_PATTERNS: NamePattern[] = [
  { pattern: /@salesforce\/apex(?:Continuation)?\/(?:\w+\.)?(\w+)\.\w+['"]/g, types: ['ApexClass'] },
  { pattern: /\b(?:controller|extensions)\s*=\s*["'](?:\w+\.)?([\w, ]+)["']/gi, types: ['ApexClass'] },
  { pattern: /(?:@salesforce\/resourceUrl\/|\$Resource\.)(\w+)/g, types: ['StaticResource'] },
  { pattern: /(?:@salesforce\/contentAssetUrl\/|\$ContentAsset\.|\$Asset\.)(\w+)/g, types: ['ContentAsset'] },
  { pattern: /(?:@salesforce\/messageChannel\/|\$MessageChannel\.)(\w+)__c/g, types: ['LightningMessageChannel'] },
  { pattern: /<lightning:messageChannel\b[^>]{0,500}?\btype="(\w+)__c/g, types: ['LightningMessageChannel'] },
  { pattern: /(?:@salesforce\/customPermission\/|\$Permission\.)(\w+)/g, types: ['CustomPermission'] },
  { pattern: /(?:@salesforce\/label\/c\.|\$Label\.(?:c\.)?)(\w+)/gi, types: ['CustomLabel'] },
  { pattern: /\$Page\.(\w+)/g, types: ['ApexPage'] },
  { pattern: /<apex:(?:include|composition)\b[^>]{0,500}?\b(?:pageName|template)="(\w+)"/gi, types: ['ApexPage'] },
  { pattern: /['"]c\/(\w+)['"]/g, types: ['LightningComponentBundle'] },
  { pattern: /<c-([\w-]+)/g, types: ['LightningComponentBundle'] },
  { pattern: /(?:[<>"']|\be\.|markup:\/\/)c:(\w+)/g, types: [...LIGHTNING, 'ApexComponent'] },
  { pattern: /<componentName>(\w+)</g, types: LIGHTNING },
];

/** In Apex, what the name after each of these words and a dot is. */
export const APEX_QUALIFIERS = new Map([
  ['label', 'CustomLabel'],
  ['page', 'ApexPage'],
  ['component', 'ApexComponent'],
  ['interview', 'Flow'],
]);
