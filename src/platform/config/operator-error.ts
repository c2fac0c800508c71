/** Something that the person running the program can put right. It is shown as one line, without a stack. */
export class OperatorError extends Error {}
