export function counted(count: number, noun: string): string {
  return `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;
}

/** Labels of lists and of the status bar turn `$(name)` into an icon. */
export function withoutIcons(text: string): string {
  return text.replaceAll('$(', '\\$(');
}

/** Notifications turn `[label](command:…)` into a link. */
export function withoutLinks(text: string): string {
  return text.replaceAll('](', '] (');
}
