/**
 * The build writes this from @salesforce/types, one type a line. An enum is `Name=First|Second`. Any other type is
 * `Name<Base element:Type repeated:Type* required:Type!`.
 */
export function schemaText(): string;
