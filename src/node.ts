// Node's own modules, loaded when they are first used. An import would load them at start-up, and would keep the
// library from being bundled for a runtime that has none.
export const buffers = (): typeof import('node:buffer') => process.getBuiltinModule('node:buffer');
export const fs = (): typeof import('node:fs') => process.getBuiltinModule('node:fs');
export const modules = (): typeof import('node:module') => process.getBuiltinModule('node:module');
export const os = (): typeof import('node:os') => process.getBuiltinModule('node:os');
export const paths = (): typeof import('node:path') => process.getBuiltinModule('node:path');
export const readline = (): typeof import('node:readline') => process.getBuiltinModule('node:readline');
export const streams = (): typeof import('node:stream') => process.getBuiltinModule('node:stream');
export const timers = (): typeof import('node:timers/promises') =>
  process.getBuiltinModule('node:timers/promises');
export const tty = (): typeof import('node:tty') => process.getBuiltinModule('node:tty');
export const urls = (): typeof import('node:url') => process.getBuiltinModule('node:url');
export const util = (): typeof import('node:util') => process.getBuiltinModule('node:util');
