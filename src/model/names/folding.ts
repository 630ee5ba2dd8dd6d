// Normalises names for comparison. Two names match if they fold to the same string.

/**
 * Drops letter case, separators and nesting, so that `db.maxConn`, `DB_MAX_CONN` and `db: { max-conn }` are one key.
 */
export function foldKeys(keys: readonly string[]): string {
  return keys
    .join('')
    .toLowerCase()
    .replace(/[-_.\s]/g, '');
}

/**
 * Also drops the characters that an environment variable cannot contain, so that `APP_ROUTES_API_V1` matches the key
 * `/api/v1`.
 */
export function foldToLetters(key: string): string {
  return foldKeys([key]).replace(/[^a-z\d\x80-\uffff]/g, '');
}
