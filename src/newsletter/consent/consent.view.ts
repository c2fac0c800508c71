/** One short step of subscribing or leaving. `heading`, `text` and `button` are message keys. */
export interface ConsentView {
  heading: string;
  text: string;
  button: string;
  emailAddress: string;
  offersReturn: boolean;
}

export function consentView(step: Pick<ConsentView, 'heading' | 'text'> & Partial<ConsentView>): ConsentView {
  return { button: '', emailAddress: '', offersReturn: false, ...step };
}
