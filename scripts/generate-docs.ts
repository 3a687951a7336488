// Usage: npm run generate:docs
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { rulePages } from './rule-pages';

for (const [path, text] of Object.entries(rulePages())) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}
