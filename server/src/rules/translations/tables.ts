import { tablesIn } from '../../engine';
import type { Family } from '../framework/family';
import { missingBreak, missingBreaks, missingCase, missingCases } from './missing-case';
import { checkOrder, outOfStep } from './out-of-step';
import { Reading } from './rows';
import { wrongRow, wrongRows } from './wrong-row';

export const tables: Family = {
  rules: [wrongRow, outOfStep, missingCase, missingBreak],
  *checkFile(context) {
    const found = tablesIn(context.host.project, context.file.path);
    for (const table of found) {
      const reading = new Reading(table);
      const { slip, shortfall } = checkOrder(reading, context);
      yield* slip ? [slip] : wrongRows(reading);
      if (shortfall) yield shortfall;
      yield* missingCases(reading, found, context);
      yield* missingBreaks(table);
    }
  },
};
