// The failures that are not the answer to a request: the solver itself is missing.

/** The solver has not answered, or has broken off. The page waits for it. The message is a sentence with the cause. */
export class Unreachable extends Error {}

/** The solver cannot run in this browser, so waiting does not help. */
export class Unusable extends Unreachable {}
