import { userInfo } from 'node:os';

/** Who runs the command, for audit records and reports. */
export function currentUser(): string {
  try {
    return userInfo().username;
  } catch {
    // A container's user may have no name.
    return `uid ${process.getuid?.()}`;
  }
}
