/** What went wrong, for code that reacts to an error. */
export type ErrorCode = 'rules' | 'key' | 'options' | 'input' | 'redaction';

const BRAND = Symbol.for('logveil.error');

/** The only error that logveil throws or reports. It never holds a key or a sensitive value. */
export class LogveilError extends Error {
  override readonly name = 'LogveilError';

  /** Each entry of the package has its own copy of this class. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    return this === LogveilError
      ? typeof value === 'object' && value !== null && BRAND in value
      : Object.prototype.isPrototypeOf.call(this.prototype, value as object);
  }

  constructor(
    readonly code: ErrorCode,
    message: string,
  ) {
    super(message);
    Object.defineProperty(this, BRAND, {});
  }
}

const SYSTEM_CAUSES: Readonly<Record<string, string>> = {
  ENOENT: 'no such file or folder',
  ENOTDIR: 'no such file or folder',
  EACCES: 'permission denied',
  EPERM: 'permission denied',
  EISDIR: 'it is a folder',
  EEXIST: 'it already exists',
  ENOSPC: 'the disk is full',
  EFBIG: 'the file would be too large',
  EROFS: 'the file system is read-only',
  Z_BUF_ERROR: 'the gzip data is cut short',
  Z_DATA_ERROR: 'the gzip data is damaged',
};

/** A thrown proxy can claim any brand, or throw when asked, but it has no error's tag. */
function isOwnError(error: unknown): error is LogveilError {
  try {
    return Object.prototype.toString.call(error) === '[object Error]' && error instanceof LogveilError;
  } catch {
    return false;
  }
}

/** Names the cause of a foreign error without its message, which may quote data. */
export function causeOf(error: unknown): string {
  if (isOwnError(error)) return error.message;
  const code = codeOf(error);
  return code === undefined ? 'an exception was thrown' : (SYSTEM_CAUSES[code] ?? code);
}

/** The code of a system error, such as `ENOENT`. */
export function codeOf(error: unknown): string | undefined {
  try {
    const { code } = error as { code?: unknown };
    return typeof code === 'string' && /^(?:E|Z_)[A-Z_]{2,40}$/.test(code) ? code : undefined;
  } catch {
    return undefined;
  }
}
