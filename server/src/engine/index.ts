export { mayHaveModel, modelOf } from './model';
export { descriptorsSeenBy } from './states/seen';
export { signsOf } from './states/topic';
export { type Table, type Cell, type Row } from './tables/table';
export { type Meaning, meaningsOf } from './tables/meanings';
export { alphaTwinOf, complementOf } from './tables/twins';
export { tablesIn, rowsGiving } from './tables/find';
