export interface SignInView {
  values: { next?: string };
  needsSetup: boolean;
  /** What was typed into a form whose login had run out. */
  carried: Record<string, string> | undefined;
}
