// The names that Apso's generator derives. Its casing is simpler than a library's: `APIKey` gives `a_p_i_key`.

function lowerFirst(name: string): string {
  return name.charAt(0).toLowerCase() + name.slice(1);
}

export function tableNameOf(entity: string): string {
  return lowerFirst(entity).replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);
}

export function propertyNameOf(name: string): string {
  return lowerFirst(name).replace(/(?!^)_([A-Za-z])/g, (_, letter: string) => letter.toUpperCase());
}

export function foreignKeyNameOf(name: string): string {
  return `${propertyNameOf(name)}Id`;
}

export function enumNameOf(table: string, field: string): string {
  return `${table}_${field.toLowerCase()}_enum`;
}

/** Entities and fields become classes and properties. */
export function isIdentifier(name: string): boolean {
  return /^[\p{ID_Start}_$][\p{ID_Continue}$]*$/u.test(name);
}
