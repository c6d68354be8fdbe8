import assert from 'node:assert/strict';
import { relative } from 'node:path';
import { slice } from '../../../server/src/base/span';
import { projectWith } from '../../support/documents';
import { escaped, fieldFile, fieldXml, packageXml, xml } from '../../support/metadata';
import { access, layout, STUDIO } from '../../support/studio';

// Both objects have a Note__c, and Kiln__c is an object's name and a field's.
const FILES = {
  ...STUDIO,
  ...fieldFile('Kiln__c.Note__c', 'Date'),
  ...fieldFile('Firing__c.Note__c', 'Date'),
  ...fieldFile('Kiln__c.Spot__c', 'Location'),
  ...fieldFile('Activity.Mood__c', 'Date'),
  ...fieldFile('Contact.Age__c', 'Number'),
  'classes/KilnPage.cls': 'public class KilnPage { public List<Firing__c> firings { get; set; } }',
  'aura/card/card.cmp': '<aura:component><aura:attribute name="kiln" type="Kiln__c"/></aura:component>',
};

/** In each text, `«…»` marks the certain uses and `‹…›` the unsure ones. Each certain one must lead to the definition. */
function usesTable(name: string, cases: [path: string, marked: string][]) {
  const project = projectWith(FILES);
  for (const [path, marked] of cases) {
    it(`${name} in ${marked
      .replace(/<\?.*\n.*\n/, '')
      .replace(/\s+/g, ' ')
      .slice(0, 110)}`, () => {
      const { document, text } = project.open(path, marked.replace(/[«»‹›]/g, ''));
      const { uses, definitions } = project.service.usages(project.folder, name);
      const own = uses.filter((use) => use.path === document.path);
      let shown = text;
      for (const { span, isCertain } of own.toReversed()) {
        const [open, close] = isCertain ? '«»' : '‹›';
        shown = shown.slice(0, span.start) + open + slice(text, span) + close + shown.slice(span.end);
      }
      const led = own
        .filter(({ isCertain }) => isCertain)
        .map(({ span }) => project.service.definition(document, span.start + 1)?.path);
      project.service.closeBuffer(document.path);
      assert.equal(shown, marked);
      for (const found of led) assert.equal(found, definitions[0].path);
    });
  }
}

const apex = (...texts: string[]) =>
  texts.map((text): [string, string] => [
    'classes/A.cls',
    `class A { void m(Kiln__c k, Firing__c f, SObject s) { ${text} } }`,
  ]);
const formula = (text: string): [string, string] => [
  'objects/Firing__c/fields/F__c.field-meta.xml',
  fieldXml('F__c', 'Text', 'X').replace('>X<', `>${text}<`),
];

describe('the uses of', () => {
  usesTable('Kiln__c.Note__c', [
    ...apex(
      'k.«Note__c» = f.Note__c; x = f.Kiln__r.«note__c»; y = s.‹Note__c›;',
      'for (Kiln__c f : [SELECT «Note__c», (SELECT Note__c FROM Firings__r) FROM Kiln__c WHERE «Note__c» = :k.«Note__c»]) { f.«Note__c» = null; } f.Note__c = null;',
      'x = [SELECT Kiln__r.«Note__c», r.Note__c FROM Firing__c r WHERE Kiln__c IN (SELECT Id FROM Kiln__c WHERE «Note__c» = null)][0].Note__c;',
      'Map<Id, List<Kiln__c>> byId; byId.get(id)[0].«Note__c»; Firing__c[] all; all.get(0).Note__c;',
      'new Kiln__c(«Note__c» = f.Note__c); new Firing__c(Note__c = null); ((Kiln__c) s).«Note__c»;',
      'Schema.SObjectType.Kiln__c.fields.«Note__c».label; Kiln__c.«Note__c».getDescribe(); Firing__c.Note__c;',
      "k.get('«Note__c»'); f.put('Note__c', 1); s.get('‹Note__c›'); String n = 'Kiln__c.«Note__c»';",
      "Database.query('SELECT «Note__c» ' + 'FROM Kiln__c WHERE Name = \\'' + n + '\\''); q = 'SELECT Note__c FROM Firing__c';",
      "[FIND 'a' RETURNING Kiln__c(«Note__c»), Firing__c(Note__c)]; // ‹Note__c›\n",
      'k.Foot_Note__c; k.acme__Note__c; k.Note__c2;',
    ),
    [
      'triggers/T.trigger',
      'trigger T on Kiln__c (after update) { Trigger.oldMap.get(id).«Note__c»; Trigger.new[0].«Note__c»; }',
    ],
    [
      'lwc/card/card.js',
      "import NOTE from '@salesforce/schema/Kiln__c.«Note__c»';\nimport B from '@salesforce/schema/Firing__c.Note__c';\nrow.‹Note__c›;",
    ],
    [
      'lwc/card/card.html',
      '<lightning-record-view-form object-api-name="Kiln__c"><lightning-output-field field-name="«Note__c»">',
    ],
    ['aura/card/cardHelper.js', "cmp.get('v.kiln.«Note__c»'); cmp.get('v.other.‹Note__c›');"],
    [
      'pages/P.page',
      '<apex:page standardController="Kiln__c" extensions="KilnPage">{!kiln__c.«Note__c»} {!$ObjectType.Kiln__c.fields.«Note__c».label}<apex:repeat value="{!firings}" var="one">{!one.Note__c} {!one.Kiln__r.«Note__c»}',
    ],
    [
      'skuid/P.xml',
      '<skuidpage><models><model id="K" sobject="Kiln__c"><fields><field id="«Note__c»"/></fields></model><model id="F" sobject="Firing__c"><fields><field id="Note__c"/><field id="U" uionly="true" displaytype="FORMULA"><formula><![CDATA[{{Kiln__r.«Note__c»}}]]></formula></field></fields></model></models><template model="K">{{«Note__c»}}</template></skuidpage>',
    ],
    formula('TEXT(Note__c) &amp; TEXT(Kiln__r.«Note__c») /* Kiln__r.«Note__c», Note__c */ &amp; &quot;‹Note__c›&quot;'),
    formula('<![CDATA["<" & TEXT(]]><!-- a --><![CDATA[Kiln__r.«Note__c»)]]>'),
    ['layouts/Kiln__c-A.layout-meta.xml', xml('Layout', layout('«Note__c»'))],
    ['layouts/Firing__c-A.layout-meta.xml', xml('Layout', layout('Note__c'))],
    [
      'profiles/A.profile-meta.xml',
      xml(
        'Profile',
        `<description>Sees ‹Note__c›</description>${access('Kiln__c.«Note__c»')}${access('Firing__c.Note__c')}`,
      ),
    ],
    [
      'approvalProcesses/Kiln__c.Go.approvalProcess-meta.xml',
      xml(
        'ApprovalProcess',
        '<entryCriteria><criteriaItems><field>Kiln__c.«Note__c»</field></criteriaItems></entryCriteria>',
      ),
    ],
    [
      'flows/F.flow-meta.xml',
      xml(
        'Flow',
        '<processMetadataValues><name>a</name><value><stringValue>[Kiln__c].«Note__c» [Firing__c].Note__c</stringValue></value></processMetadataValues>',
      ),
    ],
    ['manifest/package.xml', packageXml({ CustomField: ['Firing__c.Note__c', 'Kiln__c.«Note__c»'] })],
  ]);

  usesTable('Kiln__c.Peak__c', [
    ...apex("s.get('«Peak__c»'); wrapper.row.«Peak__c»; /* «Peak__c» */ Account a; a.Peak__c; x.Peak__r;"),
    ['lwc/card/card.js', 'const { «Peak__c» } = row;'],
    ['README.md', 'Set ‹Peak__c› first.'],
  ]);

  usesTable('Firing__c.Kiln__c', [
    [
      'objects/Firing__c/webLinks/Go.webLink-meta.xml',
      xml('WebLink', '<url>/{!Firing__c.«KilnId__c»}/{!Kiln__c.Id}</url>'),
    ],
    ...apex(
      'f.«Kiln__c» = new Kiln__c().Id; f.«Kiln__r».Peak__c; [SELECT «Kiln__c» FROM Firing__c]; [SELECT Id FROM Kiln__c];',
    ),
    ['lwc/card/card.js', "api('‹Kiln__c›'); row.«Kiln__r».Name; import K from '@salesforce/schema/Kiln__c';"],
  ]);

  usesTable('CustomObject:Firing__c', [
    ['classes/B.cls', 'class B { List<«Firing__c»> all = [SELECT Id FROM «Firing__c»]; Kiln__c other; }'],
    ['profiles/A.profile-meta.xml', xml('Profile', access('«Firing__c».Note__c'))],
  ]);

  usesTable('Kiln__c.Spot__c', [...apex('k.«Spot__Latitude__s»;'), formula('TEXT(Kiln__r.«Spot__Longitude__s»)')]);
  usesTable('Task.Mood__c', apex('Event e; e.«Mood__c»; [SELECT «Mood__c» FROM Task];'));
  usesTable('Contact.Age__c', apex('Account a; a.«Age__pc»;'));

  usesTable('CustomLabel:Greeting', [
    ...apex(
      "Label.«Greeting»; System.Label.«greeting»; Label.acme.Greeting; String Greeting; Label.get('', '«Greeting»');",
    ),
    [
      'lwc/card/card.js',
      "import Greeting from '@salesforce/label/c.«Greeting»'; import B from '@salesforce/label/acme.Greeting';",
    ],
    ['aura/card/cardHelper.js', '$A.get("$Label.c.«Greeting»");'],
    ['pages/P.page', '{!$Label.«Greeting»} Greeting {!$Label.Greetings}'],
    formula('$Label.«Greeting»'),
    [
      'translations/fr.translation-meta.xml',
      xml('Translations', '<customLabels><label>Greeting</label><name>«Greeting»</name></customLabels>'),
    ],
  ]);

  usesTable('RecordType:Kiln__c.Indoor', [
    ...apex(
      "Schema.SObjectType.Kiln__c.getRecordTypeInfosByDeveloperName().get('«Indoor»'); String place = k.Name + 'Indoors';",
      "Kiln__c.SObjectType.getDescribe().getRecordTypeInfosByName().get('«Indoor»');",
      "k.RecordType.DeveloperName == '«Indoor»'; f.RecordType.DeveloperName == 'Indoor'; recordTypeId('‹Indoor›');",
    ),
    [
      'objects/Kiln__c/listViews/Inside.listView-meta.xml',
      xml('ListView', '<filters><field>RECORDTYPE</field><value>Kiln__c.Shed,Kiln__c.«Indoor»</value></filters>'),
    ],
    [
      'reports/Studio/Inside.report-meta.xml',
      xml(
        'Report',
        '<filter><criteriaItems><column>ACCTRECORDTYPE</column><value>Kiln__c.«Indoor»</value></criteriaItems><criteriaItems><column>NAME</column><value>Kiln__c.Indoor</value></criteriaItems></filter>',
      ),
    ],
    formula(escaped('IF(Kiln__r.RecordType.DeveloperName = "«Indoor»", "Indoor", "")')),
    [
      'profiles/A.profile-meta.xml',
      xml('Profile', '<recordTypeVisibilities><recordType>Kiln__c.«Indoor»</recordType></recordTypeVisibilities>'),
    ],
  ]);

  usesTable('PicklistValue:Kiln__c.Fuel__c.Oil/Diesel', [
    ...apex(
      "k.Fuel__c = '«Oil/Diesel»'; [SELECT Id FROM Kiln__c WHERE Fuel__c NOT IN ('Gas', '«Oil/Diesel»')];",
      "switch on k.Fuel__c { when 'Gas', '«Oil/Diesel»' {} }",
    ),
    formula(escaped('CASE(Kiln__r.Fuel__c, "«Oil/Diesel»", "Oil/Diesel", "")')),
    [
      'objects/Kiln__c/recordTypes/B.recordType-meta.xml',
      xml(
        'RecordType',
        '<picklistValues><picklist>Fuel__c</picklist><values><fullName>«Oil%2FDiesel»</fullName></values></picklistValues>',
      ),
    ],
    [
      'objects/Kiln__c/listViews/B.listView-meta.xml',
      xml('ListView', '<filters><field>Fuel__c</field><value>Gas,«Oil/Diesel»</value></filters>'),
    ],
  ]);
});

describe('workspace symbols', () => {
  const project = projectWith(FILES);
  const found = (query: string) =>
    project.service
      .findSymbols(query)
      .map(({ type, name, path }) => `${type} ${name} ${relative(project.folder, path).replace(/.*\//, '')}`);

  it('has fields, objects, labels, record types and picklist values', () => {
    assert.equal(found('peak')[0], 'CustomField Peak__c Peak__c.field-meta.xml');
    assert.equal(found('firing')[0], 'CustomObject Firing__c Firing__c.object-meta.xml');
    assert.equal(found('greet')[0], 'CustomLabel Greeting CustomLabels.labels-meta.xml');
    assert.equal(found('indoor')[0], 'RecordType Indoor Indoor.recordType-meta.xml');
    assert.deepEqual(found('diesel'), ['PicklistValue Oil/Diesel Fuel__c.field-meta.xml']);
  });
});

describe('the count of a field’s uses', () => {
  it('follows an edit in another file', () => {
    const project = projectWith(FILES);
    const count = () =>
      project.service.countUses(
        project.service.document(project.path('objects/Kiln__c/fields/Peak__c.field-meta.xml')),
        'Peak__c',
      );
    assert.deepEqual(count(), { uses: 1, files: 1 });
    project.open('classes/A.cls', 'k.Peak__c = k.Peak__c + 1;');
    assert.deepEqual(count(), { uses: 3, files: 2 });
  });
});
