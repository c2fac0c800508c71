import { PageQuery, Parameter } from '../../platform/forms/index.js';
import { MEDIA_KINDS, type MediaRow } from '../media.table.js';

export class MediaQuery extends PageQuery {
  @Parameter()
  q!: string;

  @Parameter(MEDIA_KINDS)
  kind!: MediaRow['kind'] | '';
}
