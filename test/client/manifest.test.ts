import { existsSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import manifest from '../../package.json';
import { BLEND_ENUMS } from '../../server/src/blend';
import { spellValue } from '../../server/src/rewrite';
import grammar from '../../syntaxes/blend-enumerators.tmLanguage.json';

const { contributes } = manifest;

describe('the manifest', () => {
  it('names only files that exist', () => {
    const paths = JSON.stringify([manifest.icon, contributes]).match(/(media|syntaxes|schemas)\/[\w./-]+/g)!;
    expect(paths).toContain('media/icon.png');
    expect(paths.filter((path) => !existsSync(path))).toEqual([]);
  });

  it('links its walkthrough only to its own commands', () => {
    const links = JSON.stringify(contributes.walkthroughs).matchAll(/[cC]ommand:(?:toSide:)?([\w.]+)/g);
    const linked = [...links].map((match) => match[1]);
    expect(linked).toContain('vulkanBlend.openPreview');
    expect(contributes.commands.map(({ command }) => command)).toEqual(expect.arrayContaining(linked));
  });

  it('has each command and setting in the manual', () => {
    const manual = readFileSync('docs/editor.md', 'utf8');
    const names = [
      ...contributes.commands.map(({ command }) => command),
      ...Object.keys(contributes.configuration.properties),
    ];
    expect(names.filter((name) => !manual.includes(`\`${name}\``))).toEqual([]);
  });
});

describe('the grammar', () => {
  it('keeps up with vk.xml', () => {
    const patterns = grammar.patterns.map(({ match }) => new RegExp(match));
    const names = Object.entries(BLEND_ENUMS).flatMap(([type, values]) =>
      Object.entries(values).flatMap(([name, value]) => [name, spellValue(type, value, 'hpp')]),
    );
    expect(names).toContain('vk::BlendFactor::eOne');
    expect(names.filter((name) => !patterns.some((pattern) => pattern.test(name)))).toEqual([]);
  });
});
