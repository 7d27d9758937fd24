/** Bad usage, or a file that cannot be used. The message is all that the user sees. */
export class UsageError extends Error {}
