import { Form } from './form.ts';

/** A form that is positive at the point in question or, if it is not strict, at least 0. */
export class Guard {
  /** A function stands for a form that few proofs need. */
  constructor(
    private value: Form | (() => Form),
    readonly isStrict: boolean,
  ) {}

  get form(): Form {
    if (!(this.value instanceof Form)) this.value = this.value();
    return this.value;
  }
}

export function weak(form: Form | (() => Form)): Guard {
  return new Guard(form, false);
}

export function strict(form: Form | (() => Form)): Guard {
  return new Guard(form, true);
}
