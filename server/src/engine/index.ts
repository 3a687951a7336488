export { engineAttachmentsIn, hasEngineCode } from './states/attachments';
export { signsOf } from './states/topic';
export { type Table, type Cell, type Row } from './tables/table';
export { type Meaning, meaningsOf } from './tables/meanings';
export { alphaTwinOf, complementOf } from './tables/twins';
export { tablesIn, rowsGiving } from './tables/find';
