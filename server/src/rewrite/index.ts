export { applyEdits, editsOverlap, type Edit, type Rewrite } from './edit';
export type { MemberValue } from './members';
export { printState } from './print';
export { renameMember, replaceValue } from './replace';
export { hasEffect, structsOf } from './rivals';
export { setMembers } from './set-members';
export { spellValue } from './spell';
export { insertStatementAfter } from './statement';
export { indentAt, lineEndOf } from './text';
