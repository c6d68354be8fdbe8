import type { Descriptions } from './table';

export function codeDescriptions(): Descriptions {
  return {
    'ApexClass ApexTrigger': {
      apiVersion:
        'The API version that it is compiled against, which decides the objects and the behaviour that it sees.',
      packageVersions: 'The version of a managed package that it is compiled against.',
    },
    ApexClass: {
      status: '`Active` for any class in use. Only a trigger can be `Inactive`.',
    },
    ApexTrigger: {
      status: 'Whether the trigger fires.',
    },
    PackageVersion: {
      majorNumber: 'The 2 of version 2.5.',
      minorNumber: 'The 5 of version 2.5.',
      namespace: 'The package’s namespace.',
    },
    LightningComponentBundle: {
      apiVersion: 'The version of the framework’s behaviour that the component gets.',
      description: 'What the builders say of it.',
      isExposed: 'Lets builders and other namespaces use it. A builder also needs an entry in `targets`.',
      masterLabel: 'Its name in the builders.',
      targetConfigs:
        'For each target: the properties that an admin can set, and the objects and devices that it suits.',
      targets: 'The places where it can be put.',
    },
    Targets: {
      target: 'One place, such as `lightning__RecordPage`, `lightning__AppPage` or `lightning__FlowScreen`.',
    },
    CustomLabels: {
      labels: 'A text that code, formulas and flows use by its name, and that can be translated.',
    },
    CustomLabel: {
      categories: 'Words to filter labels by in Setup, with commas between them.',
      language: 'The language that `value` is in, such as `en_US`.',
      protected: 'In a managed package: subscribers cannot refer to it.',
      shortDescription: 'What it is for, in up to 80 characters.',
      value: 'The text, of up to 1,000 characters.',
    },
    CustomMetadata: {
      description: 'A note for admins.',
      label: 'The record’s name in Setup.',
      protected: 'In a managed package: only the package’s own code can read the record.',
      values: 'The value of one field.',
    },
    CustomMetadataValue: {
      field: 'The field’s API name.',
      value: 'The value, with its type in `xsi:type`, such as `xsd:string`. `xsi:nil="true"` clears it.',
    },
    EmailTemplate: {
      apiVersion: 'The API version of a Visualforce template.',
      attachedDocuments: 'A document that is sent with each email, as `Folder/Name`.',
      attachments: 'A file that is sent with each email.',
      available: 'Users can choose the template.',
      description: 'What users read when they choose a template.',
      encodingKey: 'The email’s character set.',
      letterhead: 'The letterhead that frames an `html` template.',
      name: 'The name that users see.',
      packageVersions: 'The version of a managed package that a Visualforce template is compiled against.',
      relatedEntityType: 'The object whose fields a Lightning template can merge.',
      style: 'The arrangement of an `html` template. The others have `none`.',
      subject: 'The subject line. It can have merge fields.',
      textOnly: 'The body for readers who get no HTML.',
      type: 'What the body is written in.',
      uiType: 'Whether it is a Classic or a Lightning template.',
    },
    Attachment: {
      content: 'The file’s bytes, in Base64.',
      name: 'The file’s name.',
    },
  };
}
