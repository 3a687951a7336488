/**
 * The forms that programs are made of, one on each line of `forms/*.txt`:
 *
 *     name [c|c++]: what stands at file scope ::: code
 *
 * The language and the part at file scope are optional. Code that starts with `=` is an expression, with `?` a
 * condition, and any other is statements. Expressions and conditions have no side effects. In both parts:
 *
 * | `$name`       | a name of this use of the form alone                                            |
 * | `@K` `@W` `@F` | a constant below 16, a wide constant and a blend factor, each time another     |
 * | `ATT`, `\n`   | the attachment's type, and a line break                                         |
 * | `@def … @end` | at file scope: a definition that may move to another source file                |
 *
 * In the code alone:
 *
 * | `@T` `@U`      | two different `unsigned` lvalues that reach the pipeline; `@L` is a plain local |
 * | `@A`           | the attachment that reaches the pipeline                                       |
 * | `@I`           | a run-time input below 8                                                       |
 * | `@E` `@C` `@S` | any expression, condition or statement, each time another                      |
 */
import { readdirSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';

export type Language = 'c' | 'c++';
export type FormKind = 'statement' | 'expression' | 'condition';

export interface Form {
  /** `file/name` */
  name: string;
  languages: readonly Language[];
  kind: FormKind;
  above: string;
  code: string;
}

const FOLDER = resolve('scripts/soundness/forms');
const LINE = /^([\w-]+)(?: \[(c|c\+\+)\])?: (?:(.*) ::: )?([=?] )?(.*)$/;

function readForm(topic: string, line: string): Form {
  const [, name, language, above = '', mark, code] = LINE.exec(line) ?? [];
  if (!code) throw new Error(`${topic}: this is no form: ${line}`);
  const expand = (text: string): string =>
    text.replaceAll('\\n', '\n').replace(/\bATT\b/g, 'VkPipelineColorBlendAttachmentState');
  return {
    name: `${topic}/${name}`,
    languages: language ? [language as Language] : ['c', 'c++'],
    kind: mark === '= ' ? 'expression' : mark ? 'condition' : 'statement',
    above: expand(above),
    code: expand(code),
  };
}

export const FORMS: readonly Form[] = readdirSync(FOLDER)
  .sort()
  .flatMap((file) =>
    readFileSync(resolve(FOLDER, file), 'utf8')
      .split(/\r?\n/)
      .filter((line) => line !== '' && !line.startsWith('//'))
      .map((line) => readForm(file.replace('.txt', ''), line)),
  );
