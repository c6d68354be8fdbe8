import { isReadLeniently } from '../../../../metadata/schema/openness';
import { SCHEMA_VERSION } from '../../../../metadata/schema/schema';
import type { TypedTree } from '../../../../metadata/schema/typedTree';
import type { StatedVersion } from '../../../../workspace/apiVersion';
import type { Document } from '../../../document';

/** What the schema's checks know of one file. */
export class SchemaContext {
  readonly isLenient: boolean;
  private known: { stated: StatedVersion | undefined } | undefined;

  constructor(
    readonly document: Document,
    readonly typed: TypedTree,
  ) {
    this.isLenient = isReadLeniently(typed.rootType);
  }

  /** Read on request, so that only the files to which the version matters are checked again when it changes. */
  get stated(): StatedVersion | undefined {
    this.known ??= { stated: this.document.project.apiVersions.of(this.document.path) };
    return this.known.stated;
  }

  /** The project may use what came after the schema. */
  get isNewerThanSchema(): boolean {
    return (this.stated?.version ?? 0) > SCHEMA_VERSION;
  }
}
