// The one failure that the page waits out.

/** The solver has not answered, or has broken off. */
export class Unreachable extends Error {}
