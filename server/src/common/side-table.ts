/** What is known about an object, for as long as that object lives. */
export interface SideTable<Key extends object, Value> {
  get(key: Key): Value | undefined;
  set(key: Key, value: Value | undefined): void;
}

/** A class that extends this adds its private fields to the object that it is given. */
class Host {
  constructor(object: object) {
    return object;
  }
}

/**
 * As a WeakMap, but each value lies in a private field of its key. V8 frees a WeakMap's values only in a full
 * collection, so each version of an edited file, with its whole text, would wait for one.
 */
export function sideTable<Key extends object, Value>(): SideTable<Key, Value> {
  return class Field extends Host {
    #value: Value | undefined;

    static get(key: Key): Value | undefined {
      return #value in key ? key.#value : undefined;
    }

    static set(key: Key, value: Value | undefined): void {
      (#value in key ? key : new Field(key)).#value = value;
    }
  };
}
