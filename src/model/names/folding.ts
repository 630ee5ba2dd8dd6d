// Two names are the same if they fold to the same text.

/** Drops letter case, separators and nesting, so that `db.maxConn`, `DB_MAX_CONN` and `db: { max-conn }` are one key. */
export function foldKeys(keys: readonly string[]): string {
  return keys
    .join('')
    .toLowerCase()
    .replace(/[-_.\s]/g, '');
}

/** Also drops the signs that a variable's name cannot hold, so that `APP_ROUTES_API_V1` finds the key `/api/v1`. */
export function foldToLetters(key: string): string {
  return foldKeys([key]).replace(/[^a-z\d\x80-\uffff]/g, '');
}
