import { plainFolder, writeFiles } from '../support/folders';
import { fieldFile, picklist, xml } from '../support/metadata';

export const BASE = 'force-app/main/default/';

export const formulaOf = (index: number) =>
  `IF(ISPICKVAL(Stage__c, "Open") && Amount_${index}__c > Parent__r.Amount_${index}__c, LEFT(Note_${index}__c, 10) & " " & TEXT(ROUND(Amount_${index}__c * 1.2, 2)), ` +
  `CASE(MONTH(DATEVALUE(CreatedDate)), 1, "January", 2, "February", Parent__r.Name)${index > 0 ? ` & Formula_${index - 1}__c` : ''})`;

/** One object and its share of the project: 120 files, of which 10 hold formulas. */
export function objectFiles(index: number, objects: number) {
  const object = `Object_${index}__c`;
  const field = (name, type, formula = undefined, more = '') =>
    fieldFile(`${object}.${name}__c`, type, formula, `<label>${name}</label>${more}`, BASE);
  const times = (count, make) => Array.from({ length: count }, (_, each) => make(each));
  const apex = (name) =>
    `public class ${name} {\n${"    public String day() { return Datetime.now().format('yyyy-MM-dd'); }\n".repeat(name.endsWith('_0') ? 3 : 0)}${'    public Integer next(Integer count) { return count + 1; }\n'.repeat(60)}}\n`;
  return Object.assign(
    {
      [`${BASE}objects/${object}/${object}.object-meta.xml`]: xml('CustomObject', `<label>${object}</label>`),
      [`${BASE}layouts/${object}-Layout.layout-meta.xml`]: xml(
        'Layout',
        '<showEmailCheckbox>false</showEmailCheckbox>',
      ),
    },
    field('Stage', 'Picklist', undefined, picklist('Open', 'Closed')),
    field('Parent', 'Lookup', undefined, `<referenceTo>Object_${(index + 1) % objects}__c</referenceTo>`),
    ...times(10, (each) => field(`Formula_${each}`, 'Text', formulaOf(each))),
    ...times(43, (each) => ({ ...field(`Amount_${each}`, 'Number'), ...field(`Note_${each}`, 'Text') })),
    ...times(10, (each) => ({
      [`${BASE}classes/Class_${index}_${each}.cls`]: apex(`Class_${index}_${each}`),
      [`${BASE}classes/Class_${index}_${each}.cls-meta.xml`]: xml('ApexClass', '<apiVersion>60.0</apiVersion>'),
    })),
  );
}

export function generateProject(objects: number) {
  const folder = plainFolder();
  writeFiles(folder, {
    '.forceignore': 'package.xml\n**/jsconfig.json\n**/.eslintrc.json\n**/__tests__/**\n',
    'sfdx-project.json': JSON.stringify({
      packageDirectories: [{ path: 'force-app', default: true }],
      sourceApiVersion: '60.0',
    }),
  });
  for (let index = 0; index < objects; index++) writeFiles(folder, objectFiles(index, objects));
  return folder;
}
